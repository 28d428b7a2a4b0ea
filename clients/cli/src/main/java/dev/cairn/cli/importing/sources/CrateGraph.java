package dev.cairn.cli.importing.sources;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.exporting.ExportPaths;
import dev.cairn.cli.text.UnreadableException;
import dev.cairn.json.Json;
import dev.cairn.json.schema.Uris;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The entities in an RO-Crate's metadata file, which refer to each other by {@code @id}. */
final class CrateGraph {
    private static final int MAX_DEPTH = 3;
    private static final int MAX_SPELLED_OUT = 5000;

    private final Map<String, JsonNode> entities = new LinkedHashMap<>();
    private final JsonNode root;
    private int spelledOut;

    CrateGraph(String name, JsonNode document) {
        document.path("@graph").forEach(entity -> entities.putIfAbsent(idOf(entity), entity));
        JsonNode about = entities.getOrDefault(ExportPaths.CRATE_METADATA, MissingNode.getInstance())
                .path("about");
        JsonNode found = entities.get(idOf(about));
        if (found == null || !isA(found, "Dataset")) {
            throw new UnreadableException(name, 1, "the RO-Crate's @graph has no root Dataset");
        }
        root = found;
    }

    /** Of an entity or a reference, such that "./a b/" and "a%20b" are the same. For a file, it is its path. */
    static String idOf(JsonNode node) {
        String id = node.isTextual() ? node.asText() : node.path("@id").asText();
        return isAddress(id)
                ? id
                : Uris.decode(id)
                        .replaceAll("/+", "/")
                        .replaceFirst("^(\\.(/|$))+", "")
                        .replaceFirst("/$", "");
    }

    static boolean isAddress(String id) {
        return id.matches("(?s)[a-zA-Z][\\w+.-]*://.*");
    }

    static boolean isFile(JsonNode entity) {
        return isA(entity, "File") || isA(entity, "MediaObject");
    }

    /** JSON-LD writes one value with or without a list around it. */
    static Stream<JsonNode> values(JsonNode value) {
        return value.isArray()
                ? value.valueStream()
                : Stream.of(value).filter(one -> !one.isMissingNode() && !one.isNull());
    }

    JsonNode root() {
        return root;
    }

    /** But for the root, and for data sets elsewhere that are only cited. */
    List<JsonNode> dataSets() {
        Set<String> parts = entities.values().stream()
                .flatMap(entity -> values(entity.path("hasPart")))
                .map(CrateGraph::idOf)
                .collect(toSet());
        return entities.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(idOf(root)) && isA(entry.getValue(), "Dataset"))
                .filter(entry -> !isAddress(entry.getKey()) || parts.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    JsonNode entity(String id) {
        return entities.getOrDefault(id, MissingNode.getInstance());
    }

    Stream<JsonNode> referredTo(JsonNode entity, String property) {
        return values(entity.path(property)).map(this::follow);
    }

    /** Its properties, with the people, licences and measurements that they refer to spelled out. */
    ObjectNode properties(JsonNode entity) {
        spelledOut = 0;
        ObjectNode properties = members(entity, 0);
        properties.remove(List.of("@id", "@type", "hasPart"));
        ArrayNode described = Json.array();
        referredTo(entity, "hasPart")
                .filter(part -> part.isObject() && !isA(part, "Dataset") && (!isFile(part) || part.has("description")))
                .limit(MAX_SPELLED_OUT)
                .forEach(part -> described.add(members(part, 1)));
        return described.isEmpty() ? properties : properties.set("hasPart", described);
    }

    private static boolean isA(JsonNode entity, String type) {
        return values(entity.path("@type"))
                .anyMatch(name -> name.asText().replaceFirst(".*[:/]", "").equals(type));
    }

    private JsonNode follow(JsonNode reference) {
        return reference.size() > 1 ? reference : entities.getOrDefault(idOf(reference), reference);
    }

    private ObjectNode members(JsonNode entity, int depth) {
        ObjectNode object = Json.object();
        entity.forEachEntry((key, value) -> {
            if (!key.equals("hasPart") || depth > 0) {
                object.set(key, key.equals("variableMeasured") ? byName(value, depth) : spell(value, depth));
            }
        });
        return object;
    }

    private JsonNode spell(JsonNode value, int depth) {
        if (value.isArray()) {
            ArrayNode list = Json.array();
            value.forEach(item -> list.add(spell(item, depth)));
            return list;
        } else if (!value.has("@id") || value.size() > 1) {
            return value.isObject() ? members(value, depth + 1) : value;
        }
        JsonNode target = follow(value);
        return target.size() == 1
                        || isA(target, "Dataset")
                        || isFile(target)
                        || depth >= MAX_DEPTH
                        || ++spelledOut > MAX_SPELLED_OUT
                ? value.path("@id")
                : members(target, depth + 1);
    }

    /** Keyed by name, a search can reach them. They stay a list if the names do not tell them apart. */
    private JsonNode byName(JsonNode measured, int depth) {
        JsonNode list = spell(measured, depth);
        ObjectNode named = Json.object();
        for (JsonNode item : values(list).toList()) {
            String name = item.path("name").asText(item.path("propertyID").asText());
            if (name.isEmpty() || named.has(name)) {
                return list;
            }
            named.set(name, item.<ObjectNode>deepCopy().remove(List.of("@id", "@type", "name")));
        }
        return named;
    }
}
