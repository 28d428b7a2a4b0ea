package dev.cairn.data.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.Proposal;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.Stored;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** The records that the rows of an edited export came from. */
final class IdMatches {
    private final CallerView view;
    private final Map<String, String> ids;
    private final Map<String, Stored<DataRecord>> records;
    private final Set<String> seen = new HashSet<>();

    IdMatches(CallerView view, List<JsonText> rows) {
        this.view = view;
        ids = view.idsOf(rows.stream()
                .map(row -> row.tree().path("id").asText(""))
                .filter(ref -> !ref.isEmpty())
                .toList());
        records = DataRecord.ALL.getAll(view.documents(), Set.copyOf(ids.values()));
    }

    /** A row that would change nothing is never stale, so that the same import can be run again. */
    Proposal proposal(ObjectNode row, BiFunction<Stored<DataRecord>, ObjectNode, Proposal> merging) {
        String ref = row.path("id").asText("");
        JsonNode revision = row.path("revision");
        JsonNode updated = row.path("updated");
        if (ref.isEmpty()) {
            throw ErrorCode.MALFORMED.because("The row has no id. Import new rows on their own, or match by a key.");
        } else if (!revision.isIntegralNumber() && !updated.isTextual()) {
            throw ErrorCode.MALFORMED.because(
                    "The row needs its record's 'revision' or 'updated', which tells whether that has changed since.");
        }
        Stored<DataRecord> fetched = records.get(ids.getOrDefault(ref, ""));
        Stored<DataRecord> current = fetched == null ? view.record(ref, Role.VIEWER) : fetched;
        DataRecord record = view.admit(ref, current.value(), Role.VIEWER);
        if (!seen.add(record.id())) {
            throw ErrorCode.CONFLICT.because("An earlier row has the same id, %s.", record.id());
        } else if (row.hasNonNull("collection")) {
            throw ErrorCode.MALFORMED.because("An import does not move records. Leave out 'collection'.");
        }
        Proposal proposal = merging.apply(current, row.remove(List.of("id", "revision", "updated")));
        boolean fresh = revision.isIntegralNumber()
                ? revision.asLong() == record.revision()
                : Json.convert(updated, Instant.class).equals(record.updated());
        if (!fresh && Content.changes(proposal, view)) {
            throw ErrorCode.STALE.because(
                    "The record %s has changed since this row was exported, last by %s at %s. Export it again.",
                    record.id(), record.updatedBy(), record.updated());
        }
        return proposal;
    }
}
