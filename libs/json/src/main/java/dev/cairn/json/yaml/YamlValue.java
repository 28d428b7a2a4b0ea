package dev.cairn.json.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A value whose unquoted scalars have no type yet: {@code 03} is text, or 3, as a schema decides. */
public final class YamlValue {
    private static final Set<String> HOLD_VALUES = Set.of("enum", "const", "default", "examples");

    /** Its leaves may hold a {@link PlainScalar}, and an alias shares the nodes of its anchor. */
    private final JsonNode tree;

    YamlValue(JsonNode tree) {
        this.tree = tree;
    }

    public YamlValue member(String key) {
        return new YamlValue(tree.path(key));
    }

    /** With no schema to ask, {@code 007} and {@code NO} are text. */
    public JsonNode json() {
        return data(tree, null);
    }

    public JsonNode json(ExpectedTypes types) {
        return data(tree, types);
    }

    /**
     * A JSON Schema's own numbers are as YAML 1.2 defines them, so {@code 007} is 7; stored schemas rely on that. But
     * the values that it lists beside {@code type: string} are text.
     */
    public JsonNode asSchema() {
        return schema(tree, false);
    }

    private static JsonNode data(JsonNode node, @Nullable ExpectedTypes types) {
        if (node instanceof POJONode leaf && leaf.getPojo() instanceof PlainScalar scalar) {
            return scalar.as(types == null ? Set.of() : types.names());
        } else if (node.isArray()) {
            ArrayNode list = Json.array();
            node.forEach(item -> list.add(data(item, types == null ? null : types.element(list.size()))));
            return list;
        } else if (node.isObject()) {
            ObjectNode object = Json.object();
            node.forEachEntry((key, value) -> object.set(key, data(value, types == null ? null : types.member(key))));
            return object;
        }
        return node;
    }

    private static JsonNode schema(JsonNode node, boolean text) {
        if (node instanceof POJONode leaf && leaf.getPojo() instanceof PlainScalar scalar) {
            return text ? TextNode.valueOf(scalar.text()) : scalar.standard();
        } else if (node.isArray()) {
            ArrayNode list = Json.array();
            node.forEach(item -> list.add(schema(item, text)));
            return list;
        } else if (node.isObject()) {
            boolean ofText = node.path("type").asText().equals("string");
            ObjectNode object = Json.object();
            node.forEachEntry((key, value) -> object.set(key, schema(value, ofText && HOLD_VALUES.contains(key))));
            return object;
        }
        return node;
    }
}
