package dev.cairn.schema.lifecycle;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.cairn.json.JsonText;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request for version 0 of a name. */
public record NewSchema(
        String name,
        JsonText definition,
        @Nullable String description,
        @Nullable Map<String, JsonText> resources,
        @Nullable String dialect,
        @Nullable Boolean assertFormat,
        @Nullable String engine,
        @JsonProperty("public") @Nullable Boolean published,
        @Nullable Boolean system)
        implements SchemaFields {}
