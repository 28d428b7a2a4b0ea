package dev.cairn.data.api.graphql;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.Times;
import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.language.Value;
import graphql.schema.Coercing;
import graphql.schema.CoercingParseLiteralException;
import graphql.schema.CoercingParseValueException;
import graphql.schema.GraphQLScalarType;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** The scalars that GraphQL lacks: its own Int has 32 bits, and its Float rounds. */
final class Scalars {
    static final List<GraphQLScalarType> ALL = List.of(
            scalar("JSON", "JSON", Optional::of),
            scalar("Number", "a number", value -> Optional.of(value).filter(JsonNode::isNumber)),
            scalar("BigInt", "a whole number", value -> Optional.of(value).filter(Scalars::isWhole)),
            scalar("DateTime", "a time such as \"2026-01-31\" or \"2026-01-31T12:00:00Z\"", Scalars::time));

    private Scalars() {}

    /** As in JSON Schema, 1.0 is whole. */
    static boolean isWhole(JsonNode value) {
        return value.isIntegralNumber()
                || (value.isNumber()
                        && (value.decimalValue().scale() <= 0
                                || value.decimalValue().stripTrailingZeros().scale() <= 0));
    }

    private static Optional<JsonNode> time(JsonNode value) {
        String text = value.asText();
        try {
            Instant time = Json.convert(text.contains("T") ? text : text + "T00:00:00Z", Instant.class);
            return Optional.of(TextNode.valueOf(Times.format(time)));
        } catch (MalformedJsonException e) {
            return Optional.empty();
        }
    }

    private static GraphQLScalarType scalar(String name, String expected, Function<JsonNode, Optional<JsonNode>> read) {
        return GraphQLScalarType.newScalar()
                .name(name)
                .coercing(new AsJson("Expected " + expected, read))
                .build();
    }

    private record AsJson(String complaint, Function<JsonNode, Optional<JsonNode>> read)
            implements Coercing<JsonNode, Object> {
        /** The answer is written by {@link Json}, as a REST reply is. */
        @Override
        public Object serialize(Object value, GraphQLContext context, Locale locale) {
            return value;
        }

        @Override
        public JsonNode parseValue(Object value, GraphQLContext context, Locale locale) {
            return read.apply(Json.convert(value, JsonNode.class))
                    .orElseThrow(() -> new CoercingParseValueException(complaint));
        }

        @Override
        public JsonNode parseLiteral(
                Value<?> literal, CoercedVariables variables, GraphQLContext context, Locale locale) {
            try {
                JsonNode value =
                        context.getOrDefault(Literals.class, new Literals("")).read(literal, variables);
                return read.apply(value).orElseThrow(() -> new CoercingParseLiteralException(complaint));
            } catch (MalformedJsonException e) {
                throw new CoercingParseLiteralException(e.reason(), e);
            }
        }
    }
}
