package dev.cairn.data.api.description;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Several OpenAPI documents as one. */
final class Description {
    private static final String SCHEMAS = "/components/schemas";

    private final ObjectNode whole;

    Description(JsonNode first) {
        whole = first.deepCopy();
        whole.withObjectProperty("info")
                .put("title", "Cairn")
                .put(
                        "description",
                        "A catalogue for scientific data. Send an API key or an access token as a bearer token.");
        whole.putArray("servers").addObject().put("url", "/");
    }

    /** A schema whose name is taken by a different one gets the prefix. Changes the part. */
    Description add(String prefix, JsonNode part) {
        ObjectNode known = whole.withObject(SCHEMAS);
        ObjectNode added = part.withObject(SCHEMAS);
        // Renaming one schema changes those that refer to it, which may then differ from their namesakes too.
        for (var clash = clash(known, added); clash.isPresent(); clash = clash(known, added)) {
            String name = clash.get();
            added.set(prefix + name, added.remove(name));
            repoint(part, "#" + SCHEMAS + "/" + name, "#" + SCHEMAS + "/" + prefix + name);
        }
        known.setAll(added);
        whole.withObjectProperty("paths").setAll(part.withObjectProperty("paths"));
        Map<String, JsonNode> tags = new TreeMap<>();
        Stream.of(part, whole)
                .flatMap(document -> document.path("tags").valueStream())
                .forEach(tag -> tags.put(tag.path("name").asText(), tag));
        whole.putArray("tags").addAll(tags.values());
        return this;
    }

    JsonNode json() {
        return whole;
    }

    private static Optional<String> clash(JsonNode known, JsonNode added) {
        return added.propertyStream()
                .filter(schema ->
                        known.has(schema.getKey()) && !schema.getValue().equals(known.get(schema.getKey())))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static void repoint(JsonNode node, String from, String to) {
        if (node instanceof ObjectNode object && object.path("$ref").asText().equals(from)) {
            object.put("$ref", to);
        }
        node.forEach(child -> repoint(child, from, to));
    }
}
