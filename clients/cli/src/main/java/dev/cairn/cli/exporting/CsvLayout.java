package dev.cairn.cli.exporting;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.net.URLDecoder;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A record as cells, and back. A cell is text as it stands or a JSON value; an apostrophe in front marks text that
 * would otherwise be taken for a value, or by a spreadsheet for a formula.
 */
public final class CsvLayout {
    static final List<String> FIELDS = List.of(
            "id",
            "title",
            "description",
            "alias",
            "tags",
            "schema",
            "enforce",
            "links",
            "creator",
            "created",
            "updated");

    private static final String METADATA = "md.";
    private static final Pattern VALUE_START = Pattern.compile("[\\[{]|(true|false|null|-?\\d[-+.\\deE]*)\\z");
    private static final Pattern UNSAFE_START = Pattern.compile("['=+\\-@＝＋－＠]");
    /** Text that a CSV reader might trim or change, which is written as a JSON string. */
    private static final Pattern FRAGILE = Pattern.compile(
            "\\A(\"|[\\s\\p{Z}\\p{Cf}]|\\z)|[\\s\\p{Z}\\p{Cf}]\\z|[\\p{Cs}\\p{Cc}\\u2028-\\u202e\\u2066-\\u2069&&[^\\n]]");
    /** Where semicolons separate cells, a spreadsheet starts a new cell at one, even inside quotes. */
    private static final Pattern FORMULA_INSIDE = Pattern.compile("[;\\n][\\s\"]*[=+\\-@]");

    private static final Pattern KEY_ESCAPES = Pattern.compile("[.;\\p{Cc}\\p{Cf}]|%(?=\\p{XDigit}{2})|\\p{Z}\\z");

    private CsvLayout() {}

    /** Whether a sheet with these columns is an export. */
    public static boolean fits(List<String> columns) {
        return columns.size() >= FIELDS.size()
                && columns.subList(0, FIELDS.size()).equals(FIELDS)
                && columns.stream().skip(FIELDS.size()).allMatch(column -> column.startsWith(METADATA));
    }

    /** By column; nested objects are spread over columns such as {@code md.sample.mass}. */
    static Map<String, String> cells(JsonNode record) {
        Map<String, String> cells = new LinkedHashMap<>();
        for (String field : FIELDS) {
            JsonNode value = record.path(field);
            if (record.hasNonNull(field) && !(value.isArray() && value.isEmpty())) {
                cells.put(field, cell(value));
            }
        }
        spread(METADATA, record.path("metadata"), cells);
        return cells;
    }

    public static ObjectNode record(Map<String, String> cells) {
        ObjectNode record = Json.object();
        ObjectNode metadata = Json.object();
        cells.forEach((column, cell) -> {
            if (!column.startsWith(METADATA)) {
                record.set(column, value(cell));
                return;
            }
            String[] keys = column.substring(METADATA.length()).split("\\.", -1);
            ObjectNode holder = metadata;
            for (int i = 0; i < keys.length - 1; i++) {
                String key = unescape(keys[i]);
                if (holder.has(key) && !holder.path(key).isObject()) {
                    throw new MalformedJsonException("", "both " + column + " and the column above it are filled");
                }
                holder = holder.withObjectProperty(key);
            }
            if (holder.replace(unescape(keys[keys.length - 1]), value(cell)) != null) {
                throw new MalformedJsonException("", "both " + column + " and a column below it are filled");
            }
        });
        return record.set("metadata", metadata);
    }

    private static void spread(String prefix, JsonNode object, Map<String, String> cells) {
        object.forEachEntry((key, value) -> {
            if (value.isObject() && !value.isEmpty()) {
                spread(prefix + escape(key) + ".", value, cells);
            } else {
                cells.put(prefix + escape(key), cell(value));
            }
        });
    }

    private static String cell(JsonNode value) {
        String text = value.asText();
        if (!value.isTextual()
                || FRAGILE.matcher(text).find()
                || FORMULA_INSIDE.matcher(text).find()) {
            String json = Json.write(value);
            return FORMULA_INSIDE.matcher(json).find() ? json.replace(";", "\\u003b") : json;
        }
        return UNSAFE_START.matcher(text).lookingAt()
                        || VALUE_START.matcher(text).lookingAt()
                ? "'" + text
                : text;
    }

    private static JsonNode value(String cell) {
        if (cell.startsWith("'")) {
            return TextNode.valueOf(cell.substring(1));
        }
        return cell.startsWith("\"") || VALUE_START.matcher(cell).lookingAt()
                ? Json.parse(cell)
                : TextNode.valueOf(cell);
    }

    /** A dot, and whatever would not survive in a header, is written as in a URL. */
    private static String escape(String key) {
        return KEY_ESCAPES
                .matcher(key)
                .replaceAll(found -> "%"
                        + HexFormat.of()
                                .withUpperCase()
                                .withDelimiter("%")
                                .formatHex(found.group().getBytes(UTF_8)));
    }

    private static String unescape(String key) {
        return URLDecoder.decode(key.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
