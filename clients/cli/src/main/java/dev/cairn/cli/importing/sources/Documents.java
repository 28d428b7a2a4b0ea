package dev.cairn.cli.importing.sources;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import dev.cairn.json.yaml.YamlValue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells what each JSON or YAML value of a file is: a new record, bare metadata, or from DataFed or an export. */
final class Documents {
    private final Source source;
    private final SourceOptions options;
    private final Consumer<Row> rows;
    private final DataFed dataFed;

    Documents(Source source, SourceOptions options, Consumer<String> notes, Consumer<Row> rows) {
        this.source = source;
        this.options = options;
        this.rows = rows;
        this.dataFed = new DataFed(notes, rows);
    }

    void accept(long line, JsonNode value) {
        accept(line, value, rows);
    }

    /** The schema decides only once the row is known, so that a rerun knows it again under any schema. */
    void accept(long line, YamlValue yaml, Function<JsonNode, DeclaredTypes> typesOfRecord) {
        JsonNode value = yaml.json();
        accept(line, value, row -> {
            if (row instanceof Row.Read read) {
                ObjectNode record = read.fields();
                if (record.path("title").isNumber()) {
                    record.put("title", record.path("title").asText());
                }
                if (record.path("metadata").isObject()) {
                    YamlValue metadata = isBare(value) ? yaml : yaml.member("metadata");
                    record.set("metadata", metadata.json(typesOfRecord.apply(record)));
                }
            }
            rows.accept(row);
        });
    }

    private boolean isBare(JsonNode value) {
        return options.bare || (options.title != null && !value.has("metadata"));
    }

    private void accept(long line, JsonNode value, Consumer<Row> rows) {
        Row.Place place = source.at(line);
        if (!(value instanceof ObjectNode object)) {
            refuse(line, "expected a record, such as {\"title\": \"Run 7\", \"metadata\": {}}");
        } else if (options.matching().byId()) {
            Exported.edited(place, object).ifPresent(rows);
        } else if (isBare(object)) {
            String file = source.name().replaceFirst("(?s).*[/\\\\]", "");
            Row row = bare(place, object, options.title, line == 1 ? file : file + ":" + line, Ties.NONE);
            rows.accept(
                    row instanceof Row.Read read
                            ? new Row.Read(place, read.fields(), Json.write(object), Ties.NONE)
                            : row);
        } else if (Exported.is(object)) {
            // Asked first, since an exported collection has a parent and no metadata, as a DataFed record may.
            rows.accept(Exported.row(source, place, object));
        } else if (DataFed.wrote(object)) {
            dataFed.accept(place, object);
        } else if (object.has("title") || object.has("metadata")) {
            rows.accept(Row.Read.of(place, object, Ties.NONE));
        } else {
            refuse(line, "the record has no title; if the object is just its metadata, give --bare");
        }
    }

    void refuse(long line, String cause) {
        rows.accept(new Row.Refused(source.at(line), cause));
    }

    /** A record with this metadata, whose title is under {@code titleKey}, else under "title", else {@code name}. */
    static Row bare(Row.Place place, ObjectNode metadata, @Nullable String titleKey, String name, Ties ties) {
        JsonNode value = metadata.path(requireNonNullElse(titleKey, "title"));
        String title = value.isNull() ? "" : value.asText();
        if (title.isBlank() && titleKey != null) {
            return new Row.Refused(place, "there is no '" + titleKey + "' to take the title from");
        }
        return Row.Read.of(
                place,
                Json.object().put("title", title.isBlank() ? name : title).set("metadata", metadata),
                ties);
    }
}
