package dev.cairn.data.bulk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.records.RecordFields;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Lays a row over its record. What the row does not speak of stays, and a null is a value like any other. */
final class RowMerge {
    private static final int MAX_REMOVALS = 20_000;

    /** A workbook forgets that 1.5 was written 1.50. */
    private static final Comparator<JsonNode> BY_VALUE = (one, other) -> one.equals(other)
                    || (one.isNumber() && other.isNumber() && one.decimalValue().compareTo(other.decimalValue()) == 0)
            ? 0
            : 1;

    private RowMerge() {}

    /** Takes the row's {@code remove} out of it. */
    static List<JsonPointer> removals(ObjectNode row) {
        JsonNode given = requireNonNullElse(row.remove("remove"), Json.array());
        if (!given.isArray()
                || given.size() > MAX_REMOVALS
                || !given.valueStream().allMatch(pointer -> pointer.asText().startsWith("/"))) {
            throw ErrorCode.MALFORMED
                    .because("'remove' lists up to %,d JSON Pointers, such as /metadata/ph.", MAX_REMOVALS)
                    .at("/remove");
        }
        return given.valueStream()
                .map(pointer -> JsonPointer.compile(pointer.asText()))
                .toList();
    }

    static RecordFields of(DataRecord record, ObjectNode row) {
        ObjectNode former = Content.of(record);
        ObjectNode merged = former.deepCopy();
        removals(row).forEach(pointer -> remove(merged, pointer));
        merge(merged, row);
        if (record.schema() != null
                && record.schema().startsWith(merged.path("schema").asText().toLowerCase(Locale.ROOT) + ":")) {
            merged.put("schema", record.schema());
        }
        merged.set("collection", former.path("collection"));
        merged.putIfAbsent("metadata", Json.object());
        if (former.path("metadata").equals(BY_VALUE, merged.path("metadata"))) {
            merged.set("metadata", former.path("metadata"));
        }
        return Json.convert(merged, RecordFields.class);
    }

    /** An object goes with its last member, as it would not have come to be without one. */
    private static void remove(ObjectNode holder, JsonPointer pointer) {
        String key = pointer.getMatchingProperty();
        if (pointer.tail().matches()) {
            holder.remove(key);
        } else if (holder.get(key) instanceof ObjectNode inner && !inner.isEmpty()) {
            remove(inner, pointer.tail());
            if (inner.isEmpty()) {
                holder.remove(key);
            }
        }
    }

    private static void merge(ObjectNode target, ObjectNode changes) {
        changes.forEachEntry((key, value) -> {
            if (value instanceof ObjectNode inner && target.get(key) instanceof ObjectNode present) {
                merge(present, inner);
            } else if (!target.path(key).equals(BY_VALUE, value)) {
                target.set(key, value);
            }
        });
    }
}
