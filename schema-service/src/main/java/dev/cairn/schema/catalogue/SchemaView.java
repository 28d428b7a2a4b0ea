package dev.cairn.schema.catalogue;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.cairn.json.JsonText;
import dev.cairn.platform.http.Revisioned;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A version as callers see it. Lists leave out the definition and what refers to it.
 *
 * @param inUse records hold the version, so it cannot be redefined or deleted
 * @param records how many records use it, when they were last counted
 * @param resolved every stored schema that it refers to, directly or not, by id
 */
public record SchemaView(
        String id,
        String name,
        int version,
        String description,
        @Nullable String owner,
        @JsonProperty("public") boolean published,
        boolean system,
        String engine,
        boolean deprecated,
        boolean inUse,
        long records,
        List<String> uses,
        @Nullable List<String> usedBy,
        long revision,
        Instant created,
        Instant updated,
        @Nullable String dialect,
        @Nullable Boolean assertFormat,
        @Nullable JsonText definition,
        @Nullable Map<String, JsonText> resources,
        @Nullable Map<String, SchemaView> resolved)
        implements Revisioned {
    static SchemaView summary(SchemaVersion version) {
        return of(version, null, null, null);
    }

    public static SchemaView of(
            SchemaVersion version,
            @Nullable Definition definition,
            @Nullable List<String> usedBy,
            @Nullable Map<String, SchemaView> resolved) {
        return new SchemaView(
                version.id().toString(),
                version.name(),
                version.version(),
                version.description(),
                version.owner(),
                version.published(),
                version.owner() == null,
                version.content().engine(),
                version.deprecated(),
                version.claim() != null,
                version.claim() == null ? 0 : version.claim().records(),
                version.content().uses().stream().map(SchemaId::toString).toList(),
                usedBy,
                version.revision(),
                version.created(),
                version.updated(),
                definition == null ? null : definition.dialect(),
                definition == null ? null : definition.assertFormat(),
                definition == null ? null : definition.root(),
                definition == null || definition.resources().isEmpty() ? null : definition.resources(),
                resolved);
    }
}
