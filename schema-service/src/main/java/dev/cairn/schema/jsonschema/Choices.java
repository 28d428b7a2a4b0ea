package dev.cairn.schema.jsonschema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.keyword.Keyword;
import com.networknt.schema.path.NodePath;
import dev.cairn.json.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** {@code anyOf} and {@code oneOf}, reporting only the alternative that the value was most likely meant to be. */
final class Choices {
    private static final Set<String> ABOUT_VALUES = Set.of("const", "enum");

    private Choices() {}

    static List<Keyword> keywords() {
        return List.of(keyword("anyOf", false), keyword("oneOf", true));
    }

    private static Keyword keyword(String name, boolean exactlyOne) {
        return new OwnKeyword(name, (alternatives, parent) -> {
            List<Schema> branches = alternatives
                    .valueStream()
                    .map(branch -> parent.getSchemaContext()
                            .newSchema(parent.getSchemaLocation().append(name), branch, parent))
                    .toList();
            return (evaluation, value, document, location) -> {
                // What `unevaluated…` sees depends on every branch that holds, not just the first.
                boolean tryAll = exactlyOne
                        || evaluation.isUnevaluatedItemsPresent()
                        || evaluation.isUnevaluatedPropertiesPresent();
                List<List<Error>> failures = new ArrayList<>();
                ArrayNode holding = Json.array();
                for (int index = 0; index < branches.size() && (tryAll || holding.isEmpty()); index++) {
                    Schema branch = branches.get(index);
                    List<Error> errors =
                            apart(evaluation, index, () -> branch.validate(evaluation, value, document, location));
                    if (errors.isEmpty()) {
                        holding.add(index + 1);
                    } else {
                        failures.add(errors);
                    }
                }
                if (holding.isEmpty()) {
                    closest(failures, value, location).forEach(evaluation::addError);
                } else if (exactlyOne && holding.size() > 1) {
                    evaluation.addError(OwnKeyword.error(name, holding, value, location));
                }
            };
        });
    }

    private static List<Error> apart(Evaluation evaluation, int index, Runnable branch) {
        List<Error> outer = evaluation.getErrors();
        boolean failFast = evaluation.isFailFast();
        List<Error> own = new ArrayList<>();
        evaluation.setErrors(own);
        evaluation.setFailFast(false);
        evaluation.evaluationPathAddLast(index);
        try {
            branch.run();
        } finally {
            evaluation.evaluationPathRemoveLast();
            evaluation.setFailFast(failFast);
            evaluation.setErrors(outer);
        }
        return own;
    }

    private static List<Error> closest(List<List<Error>> failures, JsonNode value, NodePath location) {
        if (failures.isEmpty()) {
            return List.of(OwnKeyword.error("false", BooleanNode.FALSE, value, location));
        }
        Comparator<List<Error>> distance = Comparator.<List<Error>, Boolean>comparing(
                        errors -> errors.stream().anyMatch(error -> isWrongType(error, location)))
                .thenComparing(errors -> errors.stream().anyMatch(error -> isWrongTag(error, location)))
                .thenComparing(List::size)
                .thenComparing(errors -> -errors.get(0).getInstanceLocation().getNameCount());
        List<Error> best = Collections.min(failures, distance);
        return best.stream().map(error -> widened(error, failures, location)).toList();
    }

    private static boolean isWrongType(Error error, NodePath location) {
        return Set.of("type", "false").contains(error.getKeyword()) && location.equals(error.getInstanceLocation());
    }

    /** A field with one allowed value, such as {@code "kind": "laser"}, tells the alternatives apart. */
    private static boolean isWrongTag(Error error, NodePath location) {
        return location.equals(error.getInstanceLocation().getParent())
                && ("const".equals(error.getKeyword())
                        || ("enum".equals(error.getKeyword())
                                && error.getSchemaNode().size() == 1));
    }

    /** Where every alternative wants another type or value, the message lists what any of them would take. */
    private static Error widened(Error error, List<List<Error>> failures, NodePath location) {
        boolean aboutType = "type".equals(error.getKeyword()) && location.equals(error.getInstanceLocation());
        if (!aboutType && !ABOUT_VALUES.contains(error.getKeyword())) {
            return error;
        }
        ArrayNode accepted = Json.array();
        failures.stream()
                .filter(errors -> aboutType || errors.size() == 1 || isWrongTag(error, location))
                .flatMap(List::stream)
                .filter(other -> other.getInstanceLocation().equals(error.getInstanceLocation()))
                .filter(other ->
                        aboutType ? "type".equals(other.getKeyword()) : ABOUT_VALUES.contains(other.getKeyword()))
                .flatMap(other -> other.getSchemaNode().isArray() && !"const".equals(other.getKeyword())
                        ? other.getSchemaNode().valueStream()
                        : Stream.of(other.getSchemaNode()))
                .distinct()
                .forEach(accepted::add);
        return accepted.size() < 2
                ? error
                : OwnKeyword.error(
                        aboutType ? "type" : "enum", accepted, error.getInstanceNode(), error.getInstanceLocation());
    }
}
