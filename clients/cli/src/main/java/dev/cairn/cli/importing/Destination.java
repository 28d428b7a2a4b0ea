package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Api;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where records go, and what they get unless they say otherwise.
 *
 * @param id the collection's, or "root"
 * @param owner of the collection; empty for the user's own space
 */
record Destination(String id, String owner, ObjectNode defaults, DeclaredTypes types) {
    /** Each is looked up first: a mistake is then told once, and a schema revised meanwhile changes nothing. */
    static Destination lookUp(
            Supplier<Api> api, @Nullable String collection, @Nullable String schema, boolean lenient) {
        ObjectNode defaults = Json.object();
        JsonNode home = MissingNode.getInstance();
        if (collection != null) {
            home = api.get().get("/v1/collections/{}", collection).send();
            defaults.set("collection", home.path("id"));
        }
        DeclaredTypes types = DeclaredTypes.NONE;
        String wanted = schema == null ? home.path("requiredSchema").textValue() : schema;
        if (wanted != null) {
            JsonNode found = api.get()
                    .get("/v1/schemas/{}", wanted)
                    .query("resolve", true)
                    .send();
            defaults.set("schema", found.path("id"));
            types = DeclaredTypes.of(found);
        }
        if (lenient) {
            defaults.put("enforce", false);
        }
        return new Destination(
                home.path("id").asText("root"), home.path("owner").asText(), defaults, types);
    }

    ObjectNode complete(ObjectNode record) {
        defaults.forEachEntry(record::putIfAbsent);
        return record;
    }

    Optional<String> project() {
        return owner.startsWith("p:") ? Optional.of(owner.substring(2)) : Optional.empty();
    }

    /** An alias as one of the destination's space; an id as it is. */
    String ref(String name) {
        if (owner.isEmpty() || name.matches("[rc]_.*")) {
            return name;
        }
        return (project().isPresent() ? "" : "u:") + owner + ":" + name;
    }
}
