package dev.cairn.json.schema;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;

/**
 * The parsed documents of one schema, and how to read them.
 *
 * @param dialect the meta-schema of a document that names none
 */
public record Sources(JsonNode definition, Map<String, JsonNode> resources, String dialect, boolean assertFormat) {
    public static final String DEFAULT_DIALECT = Draft.V2020.uri();

    public static Sources of(JsonNode definition) {
        return new Sources(definition, Map.of(), DEFAULT_DIALECT, true);
    }
}
