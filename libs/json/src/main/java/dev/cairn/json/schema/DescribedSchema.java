package dev.cairn.json.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.cairn.json.MalformedJsonException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A stored schema as {@code GET /v1/schemas/{ref}?resolve=true} shows it, and where each {@code $ref} in it leads. */
public final class DescribedSchema {
    private final Map<String, Bundle> byId = new HashMap<>();
    private final JsonNode root;

    private final boolean assertsFormat;

    public DescribedSchema(JsonNode described) {
        assertsFormat = described.path("assertFormat").asBoolean(true);
        root = add(described.path("id").asText(), described);
        described.path("resolved").forEachEntry(this::add);
    }

    boolean assertsFormat() {
        return assertsFormat;
    }

    /** Missing for a schema in another language. */
    public JsonNode root() {
        return root;
    }

    /** Missing if the subschema has no {@code $ref}, or one that leads nowhere. */
    public JsonNode target(JsonNode subschema) {
        if (!subschema.has("$ref")) {
            return MissingNode.getInstance();
        }
        return byId.values().stream()
                .flatMap(bundle -> bundle.indexed(subschema).stream())
                .findFirst()
                .flatMap(Place::referenced)
                .map(Place::node)
                .orElse(MissingNode.getInstance());
    }

    private JsonNode add(String id, JsonNode schema) {
        if (!schema.path("engine").asText("json-schema").equals("json-schema")) {
            return MissingNode.getInstance();
        }
        Map<String, JsonNode> resources = new LinkedHashMap<>();
        schema.path("resources").forEachEntry((uri, text) -> resources.put(uri, readable(text)));
        Sources sources = new Sources(
                readable(schema.path("definition")),
                resources,
                schema.path("dialect").asText(Sources.DEFAULT_DIALECT),
                true);
        byId.put(id, new Bundle(sources) {
            @Override
            protected Optional<Bundle> stored(String written) {
                return Optional.ofNullable(byId.get(written.toLowerCase(Locale.ROOT)));
            }
        });
        return sources.definition();
    }

    /** What a later release of the server can read and this one cannot has no types. */
    private static JsonNode readable(JsonNode document) {
        try {
            return SchemaText.read(document);
        } catch (MalformedJsonException e) {
            return MissingNode.getInstance();
        }
    }
}
