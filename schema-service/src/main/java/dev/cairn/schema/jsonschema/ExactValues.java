package dev.cairn.schema.jsonschema;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.networknt.schema.keyword.Keyword;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keywords that compare values as JSON Schema does: {@code 1} is {@code 1.0} at any depth, and nothing is rounded. */
public final class ExactValues {
    private ExactValues() {}

    static List<Keyword> keywords() {
        return List.of(
                OwnKeyword.testing("const", constant -> oneOf(Stream.of(constant))),
                OwnKeyword.testing("enum", values -> oneOf(values.valueStream())),
                OwnKeyword.testing(
                        "uniqueItems",
                        unique -> value -> !unique.asBoolean()
                                || !value.isArray()
                                || firstRepeat(value).isEmpty()),
                OwnKeyword.testing(
                        "multipleOf",
                        divisor -> value ->
                                !value.isNumber() || isMultiple(value.decimalValue(), divisor.decimalValue())));
    }

    public static boolean isMultiple(BigDecimal number, BigDecimal divisor) {
        int scale = Math.max(number.scale(), divisor.scale());
        return divisor.signum() != 0
                && number.setScale(scale)
                                .unscaledValue()
                                .remainder(divisor.setScale(scale).unscaledValue())
                                .signum()
                        == 0;
    }

    /** Text that two values share exactly when they are equal. */
    public static String canonical(JsonNode value) {
        if (value.isNumber()) {
            return value.decimalValue().stripTrailingZeros().toString();
        } else if (value.isArray()) {
            return value.valueStream().map(ExactValues::canonical).collect(joining(",", "[", "]"));
        } else if (value.isObject()) {
            return value.propertyStream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(member -> counted(member.getKey()) + canonical(member.getValue()))
                    .collect(joining(",", "{", "}"));
        }
        return value.isTextual() ? counted(value.asText()) : value.asText();
    }

    static Optional<JsonNode> firstRepeat(JsonNode array) {
        Set<String> seen = new HashSet<>();
        return array.valueStream()
                .filter(element -> !seen.add(canonical(element)))
                .findFirst();
    }

    private static String counted(String text) {
        return "\"" + text.length() + ":" + text;
    }

    private static Predicate<JsonNode> oneOf(Stream<JsonNode> values) {
        Map<JsonNodeType, Set<String>> allowed = values.collect(
                Collectors.groupingBy(JsonNode::getNodeType, Collectors.mapping(ExactValues::canonical, toSet())));
        return value -> {
            Set<String> ofItsType = allowed.get(value.getNodeType());
            return ofItsType != null && ofItsType.contains(canonical(value));
        };
    }
}
