package dev.cairn.data.records.patches;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import io.fabric8.zjsonpatch.CompatibilityFlags;
import io.fabric8.zjsonpatch.JsonPatch;
import io.fabric8.zjsonpatch.JsonPatchException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** RFC 6902. Each copy can double a document and each move deepen it, so those are measured before they are done. */
public record OperationsPatch(JsonText operations) implements Patch {
    private static final int MAX_OPERATIONS = 10_000;
    private static final int MAX_MOVES_AND_COPIES = 100;
    private static final int MAX_COPIED_BYTES = 4 << 20;
    private static final int MAX_DEPTH = 200;
    private static final Set<String> NAMES = Set.of("add", "remove", "replace", "move", "copy", "test");

    @Override
    public JsonNode applyTo(JsonNode target) {
        List<JsonText> steps = operations.elements(MAX_OPERATIONS + 1);
        JsonNode result = target;
        ArrayNode pending = Json.array();
        int carries = 0;
        long copied = 0;
        for (int i = 0; i < steps.size(); i++) {
            JsonNode step = wellFormed(steps.get(i).tree(), i);
            JsonText value = JsonText.of(step.path("value"));
            if (carries(step)) {
                result = apply(pending, result);
                pending.removeAll();
                value = JsonText.of(result.at(step.path("from").asText()));
                copied += step.path("op").asText().equals("copy") ? value.size() : 0;
                carries++;
            }
            int depth = step.path("path").asText().split("/", -1).length + value.depth();
            if (i >= MAX_OPERATIONS
                    || carries > MAX_MOVES_AND_COPIES
                    || copied > MAX_COPIED_BYTES
                    || depth > MAX_DEPTH) {
                throw ErrorCode.TOO_LARGE
                        .because(
                                "A JSON Patch has at most %,d operations, of which %d move or copy, and cannot make the"
                                        + " document far larger or deeper.",
                                MAX_OPERATIONS, MAX_MOVES_AND_COPIES)
                        .at("/" + i);
            }
            pending.add(step);
        }
        return apply(pending, result);
    }

    private static boolean carries(JsonNode step) {
        return Set.of("move", "copy").contains(step.path("op").asText());
    }

    private static JsonNode wellFormed(JsonNode step, int index) {
        String name = step.path("op").asText();
        boolean complete =
                carries(step) ? step.path("from").asText().startsWith("/") : name.equals("remove") || step.has("value");
        if (!NAMES.contains(name) || !step.path("path").asText().startsWith("/") || !complete) {
            throw ErrorCode.MALFORMED
                    .because(
                            "Operation %d needs an op (add, remove, replace, move, copy or test), a path such as"
                                    + " /metadata/x, and a value or from.",
                            index)
                    .at("/" + index);
        }
        return step;
    }

    private static JsonNode apply(ArrayNode steps, JsonNode target) {
        try {
            return JsonPatch.apply(steps, target, EnumSet.of(CompatibilityFlags.FORBID_REMOVE_MISSING_OBJECT));
        } catch (JsonPatchException | IllegalArgumentException | IllegalStateException e) {
            throw ErrorCode.CONFLICT.because("The patch does not fit the document as it is now: %s", e.getMessage());
        }
    }
}
