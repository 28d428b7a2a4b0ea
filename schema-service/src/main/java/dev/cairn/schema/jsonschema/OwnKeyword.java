package dev.cairn.schema.jsonschema;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import com.networknt.schema.ExecutionContext;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaContext;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.keyword.AbstractKeywordValidator;
import com.networknt.schema.keyword.Keyword;
import com.networknt.schema.keyword.KeywordValidator;
import com.networknt.schema.path.NodePath;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** A keyword that is evaluated here in place of the validator's own. */
record OwnKeyword(String name, BiFunction<JsonNode, Schema, Check> compiler) implements Keyword {
    interface Check {
        void apply(Evaluation evaluation, JsonNode value, JsonNode document, NodePath location);
    }

    /** A keyword that looks at the value alone. */
    static OwnKeyword testing(String name, Function<JsonNode, Predicate<JsonNode>> compiler) {
        return new OwnKeyword(name, (argument, parent) -> {
            Predicate<JsonNode> test = compiler.apply(argument);
            return (evaluation, value, document, location) -> {
                if (!test.test(value)) {
                    evaluation.addError(error(name, argument, value, location));
                }
            };
        });
    }

    static Error error(String keyword, JsonNode argument, JsonNode value, NodePath location) {
        return Error.builder()
                .keyword(keyword)
                .schemaNode(argument)
                .instanceNode(value)
                .instanceLocation(location)
                .messageSupplier(() -> Messages.expectation(keyword, argument, value))
                .build();
    }

    @Override
    public String getValue() {
        return name;
    }

    @Override
    public KeywordValidator newValidator(SchemaLocation at, JsonNode argument, Schema parent, SchemaContext context) {
        Check check = compiler.apply(argument, parent);
        return new AbstractKeywordValidator(this, argument, at) {
            @Override
            public void validate(ExecutionContext evaluation, JsonNode value, JsonNode document, NodePath location) {
                check.apply((Evaluation) evaluation, value, document, location);
            }
        };
    }
}
