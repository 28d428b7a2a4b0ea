package dev.cairn.cli.exporting;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.files.RemoteFile;
import dev.cairn.json.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes JSON Lines in which each schema, link type and collection stands before the first line that needs it. */
final class JsonLinesExport {
    private static final String[] SCHEMA_FIELDS = {
        "id",
        "name",
        "version",
        "description",
        "public",
        "system",
        "engine",
        "dialect",
        "assertFormat",
        "definition",
        "resources"
    };
    private static final String[] COLLECTION_FIELDS = {
        "id", "title", "description", "alias", "tags", "parent", "requiredSchema", "owner", "creator", "created"
    };

    private final Api api;
    private final Selection selection;
    private final Consumer<String> lines;
    private final BiConsumer<String, RemoteFile> download;
    private final Consumer<String> notes;
    private final Set<String> seen = new HashSet<>();
    private final Set<String> collections = new HashSet<>();
    private boolean hasFiles;

    /** {@code download} gets each file that Cairn stores, with its record's id. */
    JsonLinesExport(
            Api api,
            Selection selection,
            Consumer<String> lines,
            BiConsumer<String, RemoteFile> download,
            Consumer<String> notes) {
        this.notes = notes;
        this.api = api;
        this.selection = selection;
        this.lines = lines;
        this.download = download;
    }

    void write(Stream<JsonNode> records) {
        if (selection.isWholeCollection()) {
            tree(selection.collection().path("id").asText());
        } else if (selection.isEverything()) {
            api.get("/v1/collections")
                    .items(Long.MAX_VALUE)
                    .forEach(found -> collection(found.path("id").asText()));
        }
        records.forEach(record -> record((ObjectNode) record));
    }

    boolean hasFiles() {
        return hasFiles;
    }

    private void record(ObjectNode record) {
        String id = record.path("id").asText();
        if (record.hasNonNull("schema") && !seen.contains(record.path("schema").asText())) {
            // Through the record, because its schema may be one that the user cannot read by name.
            JsonNode schema =
                    api.get("/v1/records/{}/schema", id).query("resolve", true).send();
            schema(schema, schema.path("resolved"));
        }
        record.path("links").forEach(link -> linkType(link.path("type").asText()));
        List<JsonNode> homes = record.path("collections")
                .valueStream()
                .filter(home -> collection(home.asText()))
                .toList();
        record.remove("collection");
        record.putArray("collections").addAll(homes);
        List<RemoteFile> files = mayHaveFiles(record) ? filesOf(id) : List.of();
        files.stream().filter(file -> file.uri() == null).forEach(file -> {
            hasFiles = true;
            download.accept(id, file);
        });
        line("record", record.putPOJO("files", files));
    }

    /** A viewer sees a record but not its files, and a record may be deleted while the export runs. */
    private List<RemoteFile> filesOf(String id) {
        try {
            return RemoteFile.allOf(api, id).toList();
        } catch (ApiException e) {
            if (e.status() != 403 && e.status() != 404) {
                throw e;
            }
            notes.accept("Any files of " + id + " are left out: "
                    + e.problem().path("detail").asText());
            return List.of();
        }
    }

    /** Adding a file makes a revision, which spares asking about records that have had none. */
    private static boolean mayHaveFiles(JsonNode record) {
        return record.path("revision").asLong() > 1;
    }

    private void tree(String id) {
        collection(id);
        api.get("/v1/collections/{}/items", id)
                .query("kind", "collection")
                .items(Long.MAX_VALUE)
                .forEach(inner -> tree(inner.path("id").asText()));
    }

    /** Whether it is part of the export. The top of a space is, but has no line: it stands for an import's destination. */
    private boolean collection(String id) {
        if (seen.add(id)) {
            api.get("/v1/collections/{}", id).find().ifPresent(found -> {
                String top = selection.collection().path("id").asText();
                boolean below = !id.equals(top)
                        && found.hasNonNull("parent")
                        && collection(found.path("parent").asText());
                if (top.isEmpty() || id.equals(top) || below) {
                    collections.add(id);
                    if (!found.path("alias").asText().equals("root")) {
                        schemaNamed(found.path("requiredSchema"));
                        line(
                                "collection",
                                ((ObjectNode) found).retain(COLLECTION_FIELDS).without(below ? "" : "parent"));
                    }
                }
            });
        }
        return collections.contains(id);
    }

    private void linkType(String id) {
        if (id.contains(":") && seen.add("link type " + id)) {
            api.get("/v1/link-types/{}", id).find().ifPresent(type -> {
                schemaNamed(type.path("fromSchema"));
                schemaNamed(type.path("toSchema"));
                line("linkType", (ObjectNode) type);
            });
        }
    }

    private void schemaNamed(JsonNode ref) {
        if (ref.isTextual()) {
            schemaNamed(ref.asText());
        }
    }

    private void schemaNamed(String ref) {
        if (!seen.contains(ref)) {
            api.get("/v1/schemas/{}", ref)
                    .query("resolve", true)
                    .find()
                    .ifPresent(schema -> schema(schema, schema.path("resolved")));
        }
    }

    /** After its earlier versions, so that an import can give it the same number, and after those that it refers to. */
    private void schema(JsonNode schema, JsonNode resolved) {
        if (seen.add(schema.path("id").asText())) {
            int version = schema.path("version").asInt();
            if (version > 0) {
                schemaNamed(schema.path("name").asText() + ":" + (version - 1));
            }
            schema.path("uses")
                    .valueStream()
                    .map(used -> resolved.path(used.asText()))
                    .filter(JsonNode::isObject)
                    .forEach(used -> schema(used, resolved));
            line("schema", Json.object().<ObjectNode>setAll((ObjectNode) schema).retain(SCHEMA_FIELDS));
        }
    }

    private void line(String kind, ObjectNode fields) {
        lines.accept(Json.write(Json.object().put("kind", kind).setAll(fields)));
    }
}
