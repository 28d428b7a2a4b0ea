package dev.cairn.cli.importing.sources;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Urls;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Turns the objects of DataFed's batch and export files into Cairn's records. */
final class DataFed {
    private static final List<String> OWN_KEYS =
            List.of("desc", "md", "sch_id", "deps", "parent", "external", "ext_auto", "ct");
    private static final List<String> USED_KEYS = List.of("id", "desc", "md", "sch_id", "deps", "parent", "md_err");
    private static final List<String> BOOKKEEPING = List.of(
            "external",
            "source",
            "size",
            "ext",
            "ext_auto",
            "repo",
            "repo_id",
            "owner",
            "creator",
            "locked",
            "ct",
            "ut",
            "dt",
            "md_err_msg");
    private static final List<String> LINK_TYPES = List.of("derivedFrom", "componentOf", "newVersionOf");
    /** The direction of a dependency that another record has on this one. */
    private static final String INCOMING = "0";

    private final Consumer<String> notes;
    private final Consumer<Row> rows;
    private final Set<String> parents = new HashSet<>();

    DataFed(Consumer<String> notes, Consumer<Row> rows) {
        this.notes = notes;
        this.rows = rows;
    }

    static boolean wrote(ObjectNode object) {
        return object.path("id").asText().startsWith("d/")
                || (!object.has("metadata") && OWN_KEYS.stream().anyMatch(object::has));
    }

    void accept(Row.Place place, ObjectNode given) {
        try {
            ObjectNode fields = fields(given);
            String id = given.path("id").textValue();
            List<Ties.Link> links = links(given.path("deps"));
            Ties ties = new Ties(id, parent(place, given.path("parent").asText("")), links, files(given));
            rows.accept(new Row.Read(place, fields, Json.write(given), ties));
        } catch (MalformedJsonException e) {
            rows.accept(new Row.Refused(place, String.valueOf(e.getMessage())));
        }
    }

    /** A key that DataFed does not have is passed on, for the server to take or to name. */
    private ObjectNode fields(ObjectNode given) {
        ObjectNode fields = Json.object().setAll(given);
        fields.remove(USED_KEYS).remove(BOOKKEEPING).remove("alias");
        if (!given.path("desc").asText("").isEmpty()) {
            fields.set("description", given.get("desc"));
        }
        String name = given.path("alias").asText("");
        String alias = alias(name.isEmpty() ? given.path("id").asText("") : name);
        if (!alias.isEmpty()) {
            fields.put("alias", alias);
        }
        metadata(given.path("md")).ifPresent(metadata -> fields.set("metadata", metadata));
        String schema = given.path("sch_id").asText("");
        if (schema.startsWith("sch/")) {
            notes.accept("The schema " + schema + " is a key inside DataFed, and is left out. Give --schema instead.");
        } else if (!schema.isEmpty()) {
            fields.put("schema", schema);
        }
        return given.path("md_err").asBoolean() ? fields.put("enforce", false) : fields;
    }

    private static Optional<JsonNode> metadata(JsonNode md) {
        if (!md.isTextual()) {
            return Optional.of(md).filter(value -> !value.isMissingNode() && !value.isNull());
        }
        try {
            return md.asText().isBlank() ? Optional.empty() : Optional.of(Json.parse(md.asText()));
        } catch (MalformedJsonException e) {
            throw new MalformedJsonException("/md", "the string does not hold JSON: " + e.getMessage());
        }
    }

    private static List<Ties.Link> links(JsonNode deps) {
        if (!deps.isArray() && !deps.isMissingNode() && !deps.isNull()) {
            throw new MalformedJsonException("/deps", "expected an array");
        }
        List<Ties.Link> links = new ArrayList<>();
        for (JsonNode dependency : deps) {
            String id = dependency.path("id").asText("");
            int type = dependency.path("type").asInt(-1);
            if (id.isEmpty() || type < 0 || type >= LINK_TYPES.size()) {
                throw new MalformedJsonException("/deps", "expected an id, and a type of 0, 1 or 2: " + dependency);
            } else if (!dependency.path("dir").asText().equals(INCOMING)) {
                String name = dependency.path("alias").asText("");
                links.add(new Ties.Link(
                        LINK_TYPES.get(type), id.startsWith("d/") ? id : alias(id), alias(name.isEmpty() ? id : name)));
            }
        }
        return links;
    }

    /** The files tell nothing about a collection but its id or alias, so that becomes its title. */
    private List<String> parent(Row.Place place, String parent) {
        if (parent.isEmpty() || alias(parent).equals("root") || parent.matches("c/[up]_.*_root")) {
            return List.of();
        } else if (parents.add(parent)) {
            ObjectNode fields = Json.object().put("title", parent).put("alias", alias(parent));
            rows.accept(new Row.Collection(place, parent, fields, true));
        }
        return List.of(parent);
    }

    private List<Ties.Attachment> files(ObjectNode given) {
        String source = given.path("source").asText("");
        long size = given.path("size").asLong();
        if (given.path("external").asBoolean() && !source.isEmpty()) {
            String uri = source.contains("://")
                    ? source
                    : "globus://"
                            + Stream.of(source.split("/", -1)).map(Urls::escape).collect(joining("/"));
            String name = source.replaceFirst("/+$", "").replaceFirst("(?s).*/", "");
            return List.of(new Ties.Attachment(name, null, uri, size > 0 ? size : null, null));
        } else if (size > 0 || !source.isEmpty()) {
            notes.accept("The data that DataFed stores is not in these files. Add it to the records with 'cairn put'.");
        }
        return List.of();
    }

    /** Without the owner that DataFed puts in front; an id such as d/123 gives datafed-d-123. */
    private static String alias(String name) {
        return name.matches("[dc]/.*")
                ? "datafed-" + name.replace('/', '-')
                : name.substring(name.lastIndexOf(':') + 1);
    }
}
