package dev.cairn.cli.exporting;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Urls;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes a JSON Lines export and its files as RO-Crate 1.2, the first to allow a dataset with no folder. */
final class RoCrate {
    private static final String SPECIFICATION = "https://w3id.org/ro/crate/1.2";
    private static final Map<String, String> LINKS =
            Map.of("derivedFrom", "isBasedOn", "componentOf", "isPartOf", "newVersionOf", "wasRevisionOf");

    record About(String title, String description, @Nullable String license) {}

    private final Path listing;
    private final About about;
    private final Consumer<String> lines;
    private final Set<String> people = new TreeSet<>();
    private final Set<String> collections = new HashSet<>();

    RoCrate(Path listing, About about, Consumer<String> lines) {
        this.listing = listing;
        this.about = about;
        this.lines = lines;
    }

    void write() throws IOException {
        ArrayNode context = Json.array().add(SPECIFICATION + "/context");
        context.addObject()
                .put("sha256", "http://schema.org/sha256")
                .put("wasRevisionOf", "http://www.w3.org/ns/prov#wasRevisionOf");
        lines.accept("{\"@context\": " + context + ", \"@graph\": [");
        ObjectNode descriptor = entity(ExportPaths.CRATE_METADATA, "CreativeWork");
        descriptor.set("conformsTo", reference(SPECIFICATION));
        lines.accept(Json.write(descriptor.set("about", reference("./"))));
        root();
        add(entity(ExportPaths.LISTING, "File")
                .put("name", "The records, collections and schemas, as Cairn imports them")
                .put("encodingFormat", "application/jsonl"));
        eachLine(line -> {
            switch (line.path("kind").asText()) {
                case "record" -> record(line);
                case "collection" -> collection(line);
                case "schema" ->
                    add(entity(schemaId(line.path("id")), "CreativeWork")
                            .put("name", line.path("id").asText())
                            .put("text", text(line.path("definition"))));
                default -> {}
            }
        });
        people.forEach(name -> add(entity(personId(name), "Person").put("name", name)));
        lines.accept("]}");
    }

    /** Its parts are as many as the records, so they are written as they are read. */
    private void root() throws IOException {
        ObjectNode root = entity("./", "Dataset")
                .put("name", about.title())
                .put("description", about.description())
                .put(
                        "datePublished",
                        Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        String license = about.license();
        if (license == null) {
            root.put("license", "No licence was stated.");
        } else {
            String url = license.contains("://") ? license : "https://spdx.org/licenses/" + Urls.escape(license);
            root.set("license", reference(url));
            add(entity(url, "CreativeWork").put("name", license));
        }
        String start = Json.write(root);
        lines.accept("," + start.substring(0, start.length() - 1) + ",\"hasPart\":[" + reference(ExportPaths.LISTING));
        eachLine(line -> {
            if (line.path("kind").asText().equals("record")) {
                lines.accept("  ," + reference(localId(line.path("id"))));
                line.path("files").forEach(file -> lines.accept("  ," + reference(fileId(line, file))));
            }
        });
        lines.accept("]}");
    }

    private void record(JsonNode record) {
        String id = localId(record.path("id"));
        ObjectNode dataset = described(record, "Dataset")
                .put("dateModified", record.path("updated").asText());
        if (record.hasNonNull("schema")) {
            dataset.set("conformsTo", reference(schemaId(record.path("schema"))));
        }
        record.path("collections").forEach(home -> within(dataset, home));
        for (JsonNode link : record.path("links")) {
            dataset.withArrayProperty(LINKS.getOrDefault(link.path("type").asText(), "mentions"))
                    .add(reference(localId(link.path("target"))));
        }
        for (JsonNode file : record.path("files")) {
            dataset.withArrayProperty("hasPart").add(reference(fileId(record, file)));
            add(entity(fileId(record, file), "File")
                    .put("name", file.path("path").asText())
                    .put(
                            "contentSize",
                            file.hasNonNull("size") ? file.path("size").asText() : null)
                    .put("sha256", file.path("sha256").textValue())
                    .put("contentUrl", file.path("uri").textValue()));
        }
        add(dataset.set("variableMeasured", reference(id + "/metadata")));
        add(entity(id + "/metadata", "PropertyValue")
                .put("name", "metadata")
                .put("value", text(record.path("metadata"))));
    }

    private void collection(JsonNode collection) {
        collections.add(collection.path("id").asText());
        ObjectNode entity = described(collection, "Collection");
        within(entity, collection.path("parent"));
        add(entity);
    }

    private void within(ObjectNode entity, JsonNode collection) {
        if (collections.contains(collection.asText())) {
            entity.withArrayProperty("isPartOf").add(reference(localId(collection)));
        }
    }

    private ObjectNode described(JsonNode item, String type) {
        String creator = item.path("creator").asText();
        people.add(creator);
        ObjectNode entity = entity(localId(item.path("id")), type)
                .put("identifier", item.path("id").asText())
                .put("name", item.path("title").asText())
                .put("description", item.path("description").textValue())
                .put("alternateName", item.path("alias").textValue())
                .put("dateCreated", item.path("created").asText());
        item.path("tags").forEach(tag -> entity.withArrayProperty("keywords").add(tag));
        return entity.set("author", reference(personId(creator)));
    }

    /** Its path in the crate; for one that is not there, a name that promises no content. */
    private String fileId(JsonNode record, JsonNode file) {
        String id = record.path("id").asText();
        String path = file.path("path").asText();
        String escaped = Stream.of(path.split("/", -1)).map(Urls::escape).collect(joining("/"));
        return !file.has("uri") && ExportPaths.savedContent(listing, id, path).isPresent()
                ? ExportPaths.filesOf(listing).getFileName() + "/" + id + "/" + escaped
                : "#" + id + "/files/" + escaped;
    }

    private void eachLine(Consumer<JsonNode> action) throws IOException {
        try (Stream<String> all = Files.lines(listing)) {
            all.map(Json::parse).forEach(action);
        }
    }

    private void add(ObjectNode entity) {
        lines.accept("," + Json.write(entity.removeNulls()));
    }

    private static String text(JsonNode value) {
        return value.isTextual() ? value.asText() : Json.write(value);
    }

    private static String localId(JsonNode id) {
        return "#" + id.asText();
    }

    private static String schemaId(JsonNode id) {
        return "#schema/" + id.asText();
    }

    private static String personId(String name) {
        return "#user/" + Urls.escape(name);
    }

    private static ObjectNode entity(String id, String type) {
        return reference(id).put("@type", type);
    }

    private static ObjectNode reference(String id) {
        return Json.object().put("@id", id);
    }
}
