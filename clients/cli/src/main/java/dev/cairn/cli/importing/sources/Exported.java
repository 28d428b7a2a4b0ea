package dev.cairn.cli.importing.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.exporting.ExportPaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads the lines of {@code cairn export}, and records as the API shows them. */
final class Exported {
    private static final List<String> SET_BY_SERVER = List.of(
            "kind",
            "id",
            "revision",
            "owner",
            "creator",
            "created",
            "updated",
            "validation",
            "size",
            "locked",
            "warnings");
    private static final List<String> TIES = List.of("collection", "collections", "links", "files");
    private static final List<String> OPTIONAL = List.of("description", "alias", "tags", "schema", "links");

    private Exported() {}

    static boolean is(ObjectNode object) {
        return object.path("id").isTextual() && (object.has("kind") || object.has("revision"));
    }

    static Row row(Source source, Row.Place place, ObjectNode line) {
        String id = line.path("id").asText();
        String kind = line.path("kind").asText("record");
        return switch (kind) {
            case "schema" -> new Row.Schema(place, line);
            case "linkType" -> new Row.LinkType(place, line);
            case "collection" -> new Row.Collection(place, id, line.remove(SET_BY_SERVER), false);
            case "record" -> record(source, place, id, line);
            default -> new Row.Refused(place, "this release of Cairn does not know the kind '" + kind + "'");
        };
    }

    /** A line as a change to its record. One that still has its {@code created} is the whole record, not a part. */
    static Optional<Row> edited(Row.Place place, ObjectNode line) {
        if (!line.path("kind").asText("record").equals("record")) {
            return Optional.empty();
        } else if (line.has("created") && !line.has("remove")) {
            ArrayNode removed = line.putArray("remove");
            OPTIONAL.forEach(field -> removed.add("/" + field));
            if (line.has("metadata")) {
                removed.add("/metadata");
            }
        }
        ObjectNode version = line.deepCopy().retain("id", "revision", "updated");
        line.remove(SET_BY_SERVER).remove(List.of("collections", "files")).setAll(version);
        return Optional.of(new Row.Read(place, line, version.path("id").asText(), Ties.NONE));
    }

    private static Row record(Source source, Row.Place place, String id, ObjectNode line) {
        Ties ties = new Ties(
                id,
                line.path("collections").valueStream().map(JsonNode::asText).toList(),
                line.path("links").valueStream().map(Exported::link).toList(),
                line.path("files")
                        .valueStream()
                        .map(file -> attachment(source, id, file))
                        .toList());
        return Row.Read.of(place, line.remove(SET_BY_SERVER).remove(TIES), ties);
    }

    private static Ties.Link link(JsonNode link) {
        String target = link.path("target").asText();
        return new Ties.Link(link.path("type").asText(), target, target);
    }

    private static Ties.Attachment attachment(Source source, String id, JsonNode file) {
        String path = file.path("path").asText();
        return new Ties.Attachment(
                path,
                ExportPaths.savedContent(source.path(), id, path)
                        .map(Path::toString)
                        .orElse(null),
                file.path("uri").textValue(),
                file.path("size").isIntegralNumber() ? file.path("size").asLong() : null,
                file.path("sha256").textValue());
    }
}
