package dev.cairn.schema.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.json.JsonText;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that decides which documents a schema accepts.
 *
 * @param root a JSON Schema, or a string that holds YAML or another engine's language
 */
public record Definition(
        JsonText root,
        Map<String, JsonText> resources,
        @Nullable String dialect,
        boolean assertFormat,
        String engine) {
    public static final String BUILT_IN_ENGINE = "json-schema";

    /** The parts of a request that make up a definition. Each may be left out. */
    public interface Fields {
        @Nullable
        JsonText definition();

        @Nullable
        Map<String, JsonText> resources();

        @Nullable
        String dialect();

        @Nullable
        Boolean assertFormat();

        @Nullable
        String engine();
    }

    /** A definition that is only being tried, in the place of a stored one. */
    public record Draft(
            JsonText definition,
            @Nullable Map<String, JsonText> resources,
            @Nullable String dialect,
            @Nullable Boolean assertFormat,
            @Nullable String engine)
            implements Fields {}

    public static Definition of(Fields fields) {
        return new Definition(JsonText.EMPTY_OBJECT, Map.of(), null, true, BUILT_IN_ENGINE).with(fields);
    }

    /** What is left out carries over. */
    public Definition with(Fields fields) {
        return new Definition(
                requireNonNullElse(fields.definition(), root),
                requireNonNullElse(fields.resources(), resources),
                fields.dialect() == null ? dialect : fields.dialect(),
                requireNonNullElse(fields.assertFormat(), assertFormat),
                requireNonNullElse(fields.engine(), engine));
    }

    public boolean isBuiltIn() {
        return engine.equals(BUILT_IN_ENGINE);
    }

    public long size() {
        return root.size()
                + resources.entrySet().stream()
                        .mapToLong(resource -> (long) resource.getKey().length()
                                + resource.getValue().size())
                        .sum();
    }
}
