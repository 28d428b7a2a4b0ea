package dev.cairn.cli.exporting;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.schema.Uris;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A record as the columns of a sheet, and back. */
public final class RecordColumns {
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
    private static final Pattern KEY_ESCAPES = Pattern.compile("[.;\\p{Cc}\\p{Cf}]|%(?=\\p{XDigit}{2})|\\p{Z}\\z");

    private RecordColumns() {}

    /** Whether a sheet with these columns is an export. */
    public static boolean fit(List<String> columns) {
        return columns.size() >= FIELDS.size()
                && columns.subList(0, FIELDS.size()).equals(FIELDS)
                && columns.stream().skip(FIELDS.size()).allMatch(column -> column.startsWith(METADATA));
    }

    /** Whether an export may have such a column. */
    public static boolean knows(String column) {
        return FIELDS.contains(column) || column.equals("revision") || column.startsWith(METADATA);
    }

    /** Where in a record the column's values are. */
    public static JsonPointer pointer(String column) {
        if (!column.startsWith(METADATA)) {
            return JsonPointer.empty().appendProperty(column);
        }
        JsonPointer pointer = JsonPointer.compile("/metadata");
        for (String key : column.substring(METADATA.length()).split("\\.", -1)) {
            pointer = pointer.appendProperty(Uris.decode(key));
        }
        return pointer;
    }

    /** By column; nested objects are spread over columns such as {@code md.sample.mass}. */
    static Map<String, JsonNode> values(JsonNode record) {
        Map<String, JsonNode> cells = new LinkedHashMap<>();
        for (String field : FIELDS) {
            JsonNode value = record.path(field);
            if (record.hasNonNull(field) && !(value.isArray() && value.isEmpty())) {
                cells.put(field, value);
            }
        }
        spread(METADATA, record.path("metadata"), cells);
        return cells;
    }

    public static ObjectNode record(Map<String, JsonNode> cells) {
        ObjectNode record = Json.object();
        ObjectNode metadata = Json.object();
        cells.forEach((column, cell) -> {
            if (!column.startsWith(METADATA)) {
                record.set(column, cell);
                return;
            }
            String[] keys = column.substring(METADATA.length()).split("\\.", -1);
            ObjectNode holder = metadata;
            for (int i = 0; i < keys.length - 1; i++) {
                String key = Uris.decode(keys[i]);
                if (holder.has(key) && !holder.path(key).isObject()) {
                    throw new MalformedJsonException("", "both " + column + " and the column above it are filled");
                }
                holder = holder.withObjectProperty(key);
            }
            if (holder.replace(Uris.decode(keys[keys.length - 1]), cell) != null) {
                throw new MalformedJsonException("", "both " + column + " and a column below it are filled");
            }
        });
        return record.set("metadata", metadata);
    }

    private static void spread(String prefix, JsonNode object, Map<String, JsonNode> cells) {
        object.forEachEntry((key, value) -> {
            if (value.isObject() && !value.isEmpty()) {
                spread(prefix + escape(key) + ".", value, cells);
            } else {
                cells.put(prefix + escape(key), value);
            }
        });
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
}
