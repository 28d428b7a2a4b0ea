package dev.cairn.schema.jsonschema;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Error;
import dev.cairn.json.Json;
import dev.cairn.json.schema.Pointers;
import dev.cairn.platform.errors.Violation;
import java.util.Locale;
import java.util.Map;

/** Words a failed keyword as where, what was expected, and what was found. */
public final class Messages {
    private static final int MAX_SHOWN = 120;
    private static final int MAX_LISTED = 12;
    private static final Map<String, String> FORMAT_EXAMPLES = Map.of(
            "date",
            "2026-01-31",
            "date-time",
            "2026-01-31T12:00:00Z",
            "time",
            "12:00:00Z",
            "duration",
            "PT1H30M",
            "uri",
            "https://example.org/a",
            "email",
            "name@example.org");

    private Messages() {}

    static Violation describe(Error error) {
        String path = error.getInstanceLocation().toString();
        String keyword = requireNonNullElse(error.getKeyword(), "");
        String field = requireNonNullElse(error.getProperty(), "");
        return switch (keyword) {
            case "required" -> new Violation(path, "the required field " + quoted(field) + " is missing");
            case "additionalProperties", "unevaluatedProperties" ->
                new Violation(
                        path + Pointers.step(field), "the field " + quoted(field) + " is not allowed by the schema");
            case "propertyNames",
                    "dependentRequired",
                    "dependencies",
                    "items",
                    "additionalItems",
                    "unevaluatedItems",
                    "contains",
                    "minContains",
                    "maxContains" -> new Violation(path, shortened(error.getMessage(), 3 * MAX_SHOWN));
            default -> new Violation(path, expectation(keyword, error.getSchemaNode(), error.getInstanceNode()));
        };
    }

    static String expectation(String keyword, JsonNode argument, JsonNode value) {
        String found = ", found " + show(value);
        return switch (keyword) {
            case "type" -> "expected " + typeNames(argument) + ", found " + withType(value);
            case "const" -> "expected " + show(argument) + found;
            case "enum" -> "expected " + (argument.size() == 1 ? "" : "one of ") + list(argument) + found;
            case "minimum" ->
                "expected " + (onLimit(argument, value) ? "more than " : "at least ") + show(argument) + found;
            case "maximum" ->
                "expected " + (onLimit(argument, value) ? "less than " : "at most ") + show(argument) + found;
            case "exclusiveMinimum" -> "expected more than " + show(argument) + found;
            case "exclusiveMaximum" -> "expected less than " + show(argument) + found;
            case "multipleOf" -> "expected a multiple of " + show(argument) + found;
            case "minLength", "maxLength" ->
                count(
                        keyword,
                        argument,
                        "character",
                        value.asText().codePoints().count());
            case "minItems", "maxItems" -> count(keyword, argument, "item", value.size());
            case "minProperties", "maxProperties" -> count(keyword, argument, "field", value.size());
            case "pattern" -> "expected text that matches " + shortened(argument.asText(), 2 * MAX_SHOWN) + found;
            case "format" -> "expected the format " + argument.asText() + example(argument.asText()) + found;
            case "uniqueItems" ->
                "expected no repeats, found "
                        + show(ExactValues.firstRepeat(value).orElse(value)) + " more than once";
            case "oneOf" -> "expected exactly one alternative to fit, but alternatives " + list(argument) + " all do";
            case "not" -> "expected a value that does not fit " + shortened(Json.write(argument), MAX_SHOWN) + found;
            case "false" -> "expected nothing here" + found;
            default -> "does not satisfy \"" + keyword + "\"" + found;
        };
    }

    /** Short, however large the value is. */
    public static String show(JsonNode value) {
        if (value.isContainerNode()
                && (value.size() > MAX_LISTED || value.valueStream().anyMatch(JsonNode::isContainerNode))) {
            return value.isArray() ? "an array" : "an object";
        }
        return value.isTextual() ? quoted(value.asText()) : shortened(Json.write(value), MAX_SHOWN);
    }

    /** Only draft 4's exclusive limits refuse the limit itself under these keywords. */
    private static boolean onLimit(JsonNode limit, JsonNode value) {
        return limit.decimalValue().compareTo(value.decimalValue()) == 0;
    }

    private static String count(String keyword, JsonNode limit, String unit, long found) {
        return "expected at " + (keyword.startsWith("min") ? "least " : "most ") + show(limit) + " " + unit
                + (limit.asLong() == 1 ? "" : "s") + ", found " + found;
    }

    private static String example(String format) {
        return FORMAT_EXAMPLES.containsKey(format) ? " (such as " + FORMAT_EXAMPLES.get(format) + ")" : "";
    }

    private static String typeNames(JsonNode types) {
        return types.isArray() ? types.valueStream().map(JsonNode::asText).collect(joining(" or ")) : types.asText();
    }

    private static String withType(JsonNode value) {
        if (value.isContainerNode()) {
            return value.isArray() ? "an array" : "an object";
        }
        return value.isNull()
                ? "null"
                : "the " + value.getNodeType().name().toLowerCase(Locale.ROOT) + " " + show(value);
    }

    private static String list(JsonNode values) {
        String rest = values.size() > MAX_LISTED ? " and " + (values.size() - MAX_LISTED) + " more" : "";
        return values.valueStream().limit(MAX_LISTED).map(Messages::show).collect(joining(", ")) + rest;
    }

    private static String quoted(String text) {
        return Json.write(shortened(text, MAX_SHOWN));
    }

    public static String shortened(String text, int most) {
        return text.length() <= most ? text : text.substring(0, text.offsetByCodePoints(most, -1)) + "…";
    }
}
