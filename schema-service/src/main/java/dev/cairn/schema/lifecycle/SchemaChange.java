package dev.cairn.schema.lifecycle;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.cairn.json.JsonText;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An update or a revision. What is left out carries over; only an update can rename. */
public record SchemaChange(
        @Nullable String name,
        @Nullable JsonText definition,
        @Nullable String description,
        @Nullable Map<String, JsonText> resources,
        @Nullable String dialect,
        @Nullable Boolean assertFormat,
        @Nullable String engine,
        @JsonProperty("public") @Nullable Boolean published,
        @Nullable Boolean system)
        implements SchemaFields {}
