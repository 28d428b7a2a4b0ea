package dev.cairn.json.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text without quotes that could also be a number or a boolean. */
record PlainScalar(String text) {
    private static final Pattern DECIMAL =
            Pattern.compile("(?:\\+|(-))?(?=\\.?\\d)(?:0(?=\\d))*+(\\d+)?(?:(\\.\\d+)|\\.)?([eE][-+]?\\d+)?");
    private static final Pattern OTHER_BASE = Pattern.compile("0x\\p{XDigit}{1,100}|0o[0-7]{1,100}");
    /** Numbers to YAML, but more often names: {@code 007}, or the commit {@code 12e4567}. */
    private static final Pattern LIKELY_NAME = Pattern.compile("[-+]?0\\d.*|[^x]*([eE][-+]?\\d{4}|\\d{202}).*");

    private static final Pattern BOOLEAN = Pattern.compile("true|True|TRUE|false|False|FALSE");
    private static final Pattern YES = Pattern.compile("(?i)true|yes|on|1");
    private static final Pattern NO = Pattern.compile("(?i)false|no|off|0");
    private static final int MAX_NUMBER_LENGTH = 1000;

    static boolean isOpenToReadings(String text) {
        return text.length() <= MAX_NUMBER_LENGTH
                && (DECIMAL.matcher(text).matches()
                        || OTHER_BASE.matcher(text).matches()
                        || YES.matcher(text).matches()
                        || NO.matcher(text).matches());
    }

    /** As YAML 1.2 defines it. */
    JsonNode standard() {
        return BOOLEAN.matcher(text).matches()
                ? BooleanNode.valueOf(Boolean.parseBoolean(text))
                : number().orElseGet(() -> TextNode.valueOf(text));
    }

    /** The usual reading, unless the schema refuses that and takes another. */
    JsonNode as(Set<String> types) {
        JsonNode usual = LIKELY_NAME.matcher(text).matches() ? TextNode.valueOf(text) : standard();
        if (types.isEmpty() || fits(usual, types)) {
            return usual;
        } else if (types.contains("string")) {
            return TextNode.valueOf(text);
        }
        return number().filter(number -> fits(number, types))
                .or(() -> yesOrNo().filter(answer -> fits(answer, types)))
                .orElse(usual);
    }

    private static boolean fits(JsonNode value, Set<String> types) {
        if (value.isNumber()) {
            return types.contains("number") || (types.contains("integer") && value.canConvertToExactIntegral());
        }
        return types.contains(value.isBoolean() ? "boolean" : "string");
    }

    private Optional<JsonNode> yesOrNo() {
        boolean yes = YES.matcher(text).matches();
        return yes || NO.matcher(text).matches() ? Optional.of(BooleanNode.valueOf(yes)) : Optional.empty();
    }

    private Optional<JsonNode> number() {
        Matcher parts = DECIMAL.matcher(text);
        if (OTHER_BASE.matcher(text).matches()) {
            return Optional.of(
                    Json.parse(new BigInteger(text.substring(2), text.startsWith("0x") ? 16 : 8).toString()));
        } else if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(Json.parse(Objects.toString(parts.group(1), "")
                    + Objects.toString(parts.group(2), "0")
                    + Objects.toString(parts.group(3), "")
                    + Objects.toString(parts.group(4), "")));
        } catch (MalformedJsonException exponentTooLarge) {
            return Optional.empty();
        }
    }
}
