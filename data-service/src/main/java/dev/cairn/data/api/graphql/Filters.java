package dev.cairn.data.api.graphql;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.api.graphql.Shape.ListOf;
import dev.cairn.data.api.graphql.Shape.Struct;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Compiles filter inputs to the store's filter tree, with the meanings that {@code where} has. */
record Filters(int maxDepth) {
    /** The names that a filter on an object has for itself. */
    static final Set<String> KEYWORDS = Set.of("and", "or", "not", "exists");

    private static final int MAX_BYTES = 64 << 10;
    private static final int MAX_DIGITS = 400;

    Filter compile(@Nullable JsonNode input, Shape shape) {
        if (input == null) {
            return Filter.EVERYTHING;
        }
        JsonText text = JsonText.of(input);
        if (text.size() > MAX_BYTES || text.depth() > maxDepth) {
            throw ErrorCode.TOO_LARGE.because("A filter has at most %,d bytes and %d levels.", MAX_BYTES, maxDepth);
        }
        return allOf(input, shape, Path.of());
    }

    /** A null is no condition, except where it is compared for equality. */
    private static Filter allOf(JsonNode input, Shape shape, Path path) {
        return new Filter.And(input.propertyStream()
                .filter(test -> !test.getValue().isNull()
                        || (!(shape instanceof Struct) && test.getKey().matches("eq|ne")))
                .map(test -> test(test.getKey(), test.getValue(), shape, path))
                .toList());
    }

    private static Filter test(String name, JsonNode operand, Shape shape, Path path) {
        if (name.equals("exists")) {
            return operand.asBoolean() ? path.exists() : Filter.not(path.exists());
        } else if (shape instanceof Struct struct) {
            return onObject(name, operand, struct, path);
        } else if (shape instanceof ListOf list) {
            return onList(name, allOf(operand, list.element(), new Path(path.scope() + 1, List.of())), path);
        }
        return onScalar(name, operand, path);
    }

    private static Filter onObject(String name, JsonNode operand, Struct struct, Path path) {
        return switch (name) {
            case "and" ->
                new Filter.And(operand.valueStream()
                        .map(part -> allOf(part, struct, path))
                        .toList());
            case "or" ->
                new Filter.Or(operand.valueStream()
                        .map(part -> allOf(part, struct, path))
                        .toList());
            case "not" -> Filter.not(allOf(operand, struct, path));
            default ->
                allOf(
                        operand,
                        struct.member(name).shape(),
                        path.then(new Value.Key(struct.member(name).key())));
        };
    }

    private static Filter onList(String name, Filter onElement, Path path) {
        return switch (name) {
            case "some" -> new Filter.Any(path, onElement);
            case "none" -> Filter.not(new Filter.Any(path, onElement));
            case "every" ->
                Filter.and(new Filter.IsArray(path), Filter.not(new Filter.Any(path, Filter.not(onElement))));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Filter onScalar(String name, JsonNode operand, Path path) {
        return switch (name) {
            case "eq" -> path.compared(Comparison.EQUAL, literal(operand));
            case "ne" -> Filter.not(path.compared(Comparison.EQUAL, literal(operand)));
            case "lt" -> path.compared(Comparison.LESS, literal(operand));
            case "lte" -> path.compared(Comparison.AT_MOST, literal(operand));
            case "gt" -> path.compared(Comparison.GREATER, literal(operand));
            case "gte" -> path.compared(Comparison.AT_LEAST, literal(operand));
            case "in" ->
                new Filter.In(path, operand.valueStream().map(Filters::literal).toList());
            case "like" -> new Filter.Like(path, likePattern(operand.asText()));
            case "ilike" -> new Filter.LooselyLike(path, likePattern(operand.asText()));
            case "matches" -> new Filter.Matches(path, operand.asText());
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static Literal literal(JsonNode value) {
        if (value.isContainerNode()) {
            throw ErrorCode.MALFORMED.because("A filter compares with a string, a number, true, false or null.");
        } else if (value.isNumber() && Math.abs((long) value.decimalValue().scale()) > MAX_DIGITS) {
            throw ErrorCode.MALFORMED.because("The number %s is out of range.", value);
        }
        return new Literal(value);
    }

    private static String likePattern(String pattern) {
        if (pattern.replace("\\\\", "").endsWith("\\")) {
            throw ErrorCode.MALFORMED.because("A character must follow the pattern's last backslash.");
        }
        return pattern;
    }
}
