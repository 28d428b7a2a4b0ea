package dev.cairn.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What an import with a key knows a row, and its record, by. The number 7 and the text "7" are one key, since mending
 * one cell can change the type of its whole column.
 *
 * @param path in a record as the API shows it
 */
public record RowKey(List<String> path, String text) {
    /** The column is a key of the metadata, else a path into it such as {@code md.sample.id}, else title or alias. */
    public static Optional<RowKey> of(String column, JsonNode row) {
        Stream<List<String>> paths = Stream.of(
                List.of("metadata", column),
                List.of(("metadata." + column.replaceFirst("^md\\.", "")).split("\\.", -1)),
                List.of(column.equals("title") || column.equals("alias") ? column : ""));
        return paths.filter(path -> !valueAt(path, row).isMissingNode())
                .findFirst()
                .flatMap(path -> at(path, row));
    }

    /** Empty unless a number or some text is there. */
    public static Optional<RowKey> at(List<String> path, JsonNode record) {
        JsonNode value = valueAt(path, record);
        if (value.isNumber()) {
            // pandas writes 7.0 once a column has a gap.
            return Optional.of(new RowKey(path, value.asText().replaceFirst("\\.0+$", "")));
        }
        return Optional.ofNullable(value.textValue())
                .filter(text -> !text.isBlank())
                .map(text -> new RowKey(path, Normalizer.normalize(text, Normalizer.Form.NFC)));
    }

    /** The values that a record with this key may hold. */
    public Stream<JsonNode> spellings() {
        Stream<JsonNode> texts = Stream.of(text, Normalizer.normalize(text, Normalizer.Form.NFD))
                .distinct()
                .map(TextNode::valueOf);
        return text.matches("-?(0|[1-9]\\d{0,99})(\\.\\d{1,99})?([eE][-+]?\\d{1,3})?")
                ? Stream.concat(texts, Stream.of(Json.parse(text)))
                : texts;
    }

    private static JsonNode valueAt(List<String> path, JsonNode record) {
        JsonNode value = record;
        for (String key : path) {
            value = value.path(key);
        }
        return value;
    }
}
