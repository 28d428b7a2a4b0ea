package dev.cairn.data.records.patches;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The JSON Patch between two values, with what was replaced or removed as {@code fromValue}. Arrays are compared place
 * by place: the libraries look for the shortest patch, which takes quadratic time on a long spectrum.
 */
public final class Diff {
    private final ArrayNode patch = Json.array();

    private final int limit;

    private Diff(int limit) {
        this.limit = limit;
    }

    /** Stops after {@code limit} operations. */
    public static JsonNode between(JsonNode older, JsonNode newer, int limit) {
        Diff diff = new Diff(limit);
        diff.compare(JsonPointer.empty(), older, newer);
        return diff.patch;
    }

    private void compare(JsonPointer path, JsonNode older, JsonNode newer) {
        if (patch.size() >= limit || older.equals(newer)) {
            return;
        }
        if (older.isMissingNode()) {
            operation("add", path).set("value", newer);
        } else if (newer.isMissingNode()) {
            operation("remove", path).set("fromValue", older);
        } else if (older.isObject() && newer.isObject()) {
            Stream.concat(older.propertyStream(), newer.propertyStream())
                    .map(Map.Entry::getKey)
                    .distinct()
                    .forEach(key -> compare(path.appendProperty(key), older.path(key), newer.path(key)));
        } else if (older.isArray() && newer.isArray()) {
            for (int i = 0; i < newer.size(); i++) {
                compare(path.appendIndex(i), older.path(i), newer.path(i));
            }
            for (int i = older.size() - 1; i >= newer.size(); i--) {
                compare(path.appendIndex(i), older.path(i), newer.path(i));
            }
        } else {
            operation("replace", path).<ObjectNode>set("value", newer).set("fromValue", older);
        }
    }

    private ObjectNode operation(String name, JsonPointer path) {
        return patch.addObject().put("op", name).put("path", path.toString());
    }
}
