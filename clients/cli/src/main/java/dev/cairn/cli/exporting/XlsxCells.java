package dev.cairn.cli.exporting;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A value as a workbook's cell, and back. Text, numbers and booleans are cells of their kind, so none is a formula. The
 * rest is JSON in a text cell, and so is text that would be taken for that.
 */
public final class XlsxCells {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d{1,5})?");
    /** What Excel would decode, and what XML cannot hold. */
    private static final Pattern UNWRITABLE = Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\ufffe\\uffff]");

    private static final int EXCEL_DIGITS = 15;
    private static final int MAX_NUMBER_LENGTH = 1000;

    private XlsxCells() {}

    /** {@code stored} is the JSON of a cell that is a number or a boolean. */
    public static JsonNode value(String text, @Nullable String stored) {
        if (stored != null) {
            return Json.parse(stored);
        } else if (text.startsWith("'")) {
            // A CSV export that was saved as a workbook.
            return TextNode.valueOf(text.substring(1));
        }
        return asJson(text).orElseGet(() -> TextNode.valueOf(text));
    }

    static boolean isNumber(JsonNode value) {
        return value.isNumber() && holds(value.decimalValue());
    }

    static String text(JsonNode value) {
        String text = value.asText();
        if (value.isTextual()
                && !text.startsWith("'")
                && !CsvCells.isFragile(text)
                && !UNWRITABLE.matcher(text).find()
                && asJson(text).isEmpty()) {
            return text;
        }
        return UNWRITABLE
                .matcher(Json.write(value))
                .replaceAll(found ->
                        "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }

    private static Optional<JsonNode> asJson(String text) {
        try {
            boolean json = text.equals("null")
                    || (!text.isEmpty() && "[{\"".indexOf(text.charAt(0)) >= 0)
                    || (text.length() <= MAX_NUMBER_LENGTH
                            && NUMBER.matcher(text).matches()
                            && !holds(new BigDecimal(text)));
            return json ? Optional.of(Json.parse(text)) : Optional.empty();
        } catch (MalformedJsonException onlyText) {
            return Optional.empty();
        }
    }

    /** Excel keeps a fraction as a double, but shows a longer whole number with zeros for its last digits. */
    private static boolean holds(BigDecimal number) {
        double stored = number.doubleValue();
        BigDecimal digits = number.stripTrailingZeros();
        return Double.isFinite(stored)
                && (digits.scale() > 0 || digits.precision() <= EXCEL_DIGITS)
                && new BigDecimal(stored)
                                .round(new MathContext(digits.precision()))
                                .compareTo(number)
                        == 0
                && digits.precision() <= EXCEL_DIGITS + 2;
    }
}
