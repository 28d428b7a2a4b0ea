package dev.cairn.json.schema;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which keywords hold schemas. Elsewhere, as in an {@code enum}, a {@code $ref} or {@code $id} is only data. */
public final class Subschemas {
    /** A schema, or an array of them. */
    private static final Set<String> DIRECT = Set.of(
            "additionalItems",
            "additionalProperties",
            "allOf",
            "anyOf",
            "contains",
            "contentSchema",
            "else",
            "if",
            "items",
            "not",
            "oneOf",
            "prefixItems",
            "propertyNames",
            "then",
            "unevaluatedItems",
            "unevaluatedProperties");

    private static final Set<String> BY_NAME =
            Set.of("$defs", "definitions", "dependencies", "dependentSchemas", "patternProperties", "properties");

    private Subschemas() {}

    public static List<JsonNode> of(JsonNode schema) {
        List<JsonNode> found = new ArrayList<>();
        for (Map.Entry<String, JsonNode> member : schema.properties()) {
            JsonNode value = member.getValue();
            if (DIRECT.contains(member.getKey()) && value.isObject()) {
                found.add(value);
            } else if (DIRECT.contains(member.getKey()) || BY_NAME.contains(member.getKey())) {
                value.valueStream().filter(JsonNode::isObject).forEach(found::add);
            }
        }
        return found;
    }
}
