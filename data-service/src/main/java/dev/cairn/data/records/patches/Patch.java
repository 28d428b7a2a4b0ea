package dev.cairn.data.records.patches;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A change to a JSON object. */
public sealed interface Patch permits Patch.Merge, OperationsPatch {
    String MERGE_TYPE = "application/merge-patch+json";
    String OPERATIONS_TYPE = "application/json-patch+json";

    /** May change its argument. */
    JsonNode applyTo(JsonNode target);

    /** Plain {@code application/json} is taken for what it looks like. */
    static Patch of(@Nullable String contentType, JsonText body) {
        String type = requireNonNullElse(contentType, "").toLowerCase(Locale.ROOT);
        boolean operations = type.startsWith(OPERATIONS_TYPE) || (!type.startsWith(MERGE_TYPE) && !body.isObject());
        return operations ? new OperationsPatch(body) : new Merge(body);
    }

    /**
     * Patches what the API shows of a thing, and reads the part that users may write. The other fields may be sent, so
     * that what was read can be sent back, but not changed.
     */
    default <T> T edit(Record shown, Class<T> writable) {
        JsonNode document = JsonText.of(shown).tree();
        Map<String, JsonNode> readOnly = new LinkedHashMap<>();
        FieldNames.of(shown.getClass()).stream()
                .filter(name -> !FieldNames.of(writable).contains(name))
                .forEach(name -> readOnly.put(name, document.path(name).deepCopy()));
        if (!(applyTo(document) instanceof ObjectNode patched)) {
            throw ErrorCode.MALFORMED.because("The result of the patch must be an object.");
        }
        readOnly.forEach((name, value) -> {
            if (!value.equals(patched.remove(name)) && !value.isMissingNode()) {
                throw name.equals("revision")
                        ? ErrorCode.STALE.because("The revision is now %s. Read it again.", value)
                        : ErrorCode.MALFORMED
                                .because("A patch cannot change '%s'.", name)
                                .at("/" + name);
            }
        });
        return Json.convert(patched, writable);
    }

    /** RFC 7386. */
    record Merge(JsonText changes) implements Patch {
        @Override
        public JsonNode applyTo(JsonNode target) {
            return merge(target, changes.tree());
        }

        private static JsonNode merge(JsonNode target, JsonNode changes) {
            if (!changes.isObject()) {
                return changes;
            }
            ObjectNode result = target instanceof ObjectNode object ? object : Json.object();
            for (Map.Entry<String, JsonNode> change : changes.properties()) {
                if (change.getValue().isNull()) {
                    result.remove(change.getKey());
                } else {
                    result.set(change.getKey(), merge(result.path(change.getKey()), change.getValue()));
                }
            }
            return result;
        }
    }
}
