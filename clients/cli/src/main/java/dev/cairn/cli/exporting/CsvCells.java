package dev.cairn.cli.exporting;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import java.util.regex.Pattern;

/**
 * A value as a cell of CSV, and back. A cell is text as it stands or a JSON value; an apostrophe in front marks text that
 * would otherwise be taken for a value, or by a spreadsheet for a formula.
 */
public final class CsvCells {
    private static final Pattern VALUE_START = Pattern.compile("[\\[{]|(true|false|null|-?\\d[-+.\\deE]*)\\z");
    private static final Pattern UNSAFE_START = Pattern.compile("['=+\\-@＝＋－＠]");
    /** Text that a CSV reader might trim or change, which is written as a JSON string. */
    private static final Pattern FRAGILE = Pattern.compile(
            "\\A(\"|[\\s\\p{Z}\\p{Cf}]|\\z)|[\\s\\p{Z}\\p{Cf}]\\z|[\\p{Cs}\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069&&[^\\n]]");
    /** Where semicolons separate cells, a spreadsheet starts a new cell at one, even inside quotes. */
    private static final Pattern FORMULA_INSIDE = Pattern.compile("[;\\n][\\s\"]*[=+\\-@]");

    private CsvCells() {}

    static String text(JsonNode value) {
        String text = value.asText();
        if (!value.isTextual()
                || isFragile(text)
                || FORMULA_INSIDE.matcher(text).find()) {
            String json = Json.write(value);
            return FORMULA_INSIDE.matcher(json).find() ? json.replace(";", "\\u003b") : json;
        }
        return UNSAFE_START.matcher(text).lookingAt()
                        || VALUE_START.matcher(text).lookingAt()
                ? "'" + text
                : text;
    }

    public static JsonNode value(String cell) {
        if (cell.startsWith("'")) {
            return TextNode.valueOf(cell.substring(1));
        }
        return cell.startsWith("\"") || VALUE_START.matcher(cell).lookingAt()
                ? Json.parse(cell)
                : TextNode.valueOf(cell);
    }

    static boolean isFragile(String text) {
        return FRAGILE.matcher(text).find();
    }
}
