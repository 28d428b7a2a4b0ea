package dev.cairn.cli.input;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.api.Call;
import dev.cairn.json.schema.DeclaredTypes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Fetches the types by which YAML is read. What is not to be had has none: the request that follows says why. */
public final class SchemaLookup {
    private static final int MAX_REMEMBERED = 20;

    private final Supplier<Api> api;
    private final Map<String, DeclaredTypes> known = new HashMap<>();

    public SchemaLookup(Supplier<Api> api) {
        this.api = api;
    }

    /** By the schema that a new record names, else by the one that its collection requires. Empty if it has neither. */
    public Optional<DeclaredTypes> ofNewRecord(JsonNode record) {
        if (record.path("schema").isTextual()) {
            return Optional.of(ofSchema(record.path("schema").asText()));
        } else if (!record.path("collection").isTextual()) {
            return Optional.empty();
        }
        String collection = record.path("collection").asText();
        return Optional.of(remembered(
                        "collection " + collection,
                        () -> find(api.get().get("/v1/collections/{}", collection))
                                .map(found -> found.path("requiredSchema").textValue())
                                .map(this::ofSchema)))
                .filter(DeclaredTypes::isPresent);
    }

    public DeclaredTypes ofSchema(String ref) {
        return remembered("schema " + ref, () -> types(api.get().get("/v1/schemas/{}", ref)));
    }

    public DeclaredTypes ofRecord(String ref) {
        return types(api.get().get("/v1/records/{}/schema", ref)).orElse(DeclaredTypes.NONE);
    }

    private DeclaredTypes remembered(String key, Supplier<Optional<DeclaredTypes>> fetch) {
        DeclaredTypes types = known.get(key);
        if (types == null) {
            types = fetch.get().orElse(DeclaredTypes.NONE);
            if (known.size() >= MAX_REMEMBERED) {
                known.clear();
            }
            known.put(key, types);
        }
        return types;
    }

    private static Optional<DeclaredTypes> types(Call schema) {
        return find(schema.query("resolve", true)).map(DeclaredTypes::of);
    }

    private static Optional<JsonNode> find(Call call) {
        try {
            return call.find();
        } catch (ApiException e) {
            if (e.status() == 400 || e.status() == 403 || e.status() == 422) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
