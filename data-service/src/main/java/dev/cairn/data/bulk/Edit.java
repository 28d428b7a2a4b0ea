package dev.cairn.data.bulk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Labels;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.Proposals;
import dev.cairn.data.records.RecordFields;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.search.where.WhereLanguage;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.store.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What an edit does to one record. */
final class Edit {
    private static final int MAX_PATCH_BYTES = 256 << 10;
    private static final int MAX_RENAMES = 100;

    private final Patch patch;
    private final List<FieldRename> renames = new ArrayList<>();
    private final List<String> addedTags;
    private final Set<String> removedTags;

    /** Refuses what could not be done to any record. */
    Edit(EditRequest request, WhereLanguage language, Limits limits) {
        JsonText changes = requireNonNullElse(request.patch(), JsonText.EMPTY_OBJECT);
        Map<String, String> names = requireNonNullElse(request.rename(), Map.of());
        addedTags = requireNonNullElse(request.addTags(), List.of());
        removedTags = Set.copyOf(requireNonNullElse(request.removeTags(), List.of()));
        if (request.patch() == null && names.isEmpty() && addedTags.isEmpty() && removedTags.isEmpty()) {
            throw ErrorCode.MALFORMED.because("Give something to change: patch, rename, addTags or removeTags.");
        } else if (!changes.isObject() && !changes.isArray()) {
            throw ErrorCode.MALFORMED
                    .because("The patch is an object to merge, or the array of a JSON Patch.")
                    .at("/patch");
        } else if (changes.size() > MAX_PATCH_BYTES
                || names.size() > MAX_RENAMES
                || removedTags.size() > limits.tags()) {
            throw ErrorCode.TOO_LARGE.because(
                    "An edit has a patch of at most %,d bytes, %d renames and %d tags.",
                    MAX_PATCH_BYTES, MAX_RENAMES, limits.tags());
        }
        Labels.of("any", null, null, addedTags).checked(limits);
        names.forEach((from, to) -> renames.add(FieldRename.of(from, requireNonNullElse(to, ""), language)));
        patch = Patch.of(null, changes);
    }

    /** Refuses a patch that is at fault itself, which would otherwise be said once for every record. */
    void tryOn(DataRecord blank) {
        try {
            patch.edit(RecordReply.of(blank), RecordFields.class);
        } catch (Refusal refusal) {
            if (refusal.code() != ErrorCode.CONFLICT) {
                throw refusal;
            }
        }
    }

    Proposal proposal(RecordWriter.Write write, Proposals proposals, Stored<DataRecord> current) {
        return proposals.changing(
                write, current, finished(patch.edit(RecordReply.of(current.value()), RecordFields.class)));
    }

    private RecordFields finished(RecordFields patched) {
        JsonText metadata = patched.metadata();
        if (!renames.isEmpty() && metadata != null && metadata.tree() instanceof ObjectNode tree) {
            renames.forEach(rename -> rename.applyTo(tree));
            metadata = JsonText.of(tree);
        }
        List<String> tags = Stream.concat(
                        requireNonNullElse(patched.tags(), List.<String>of()).stream()
                                .filter(tag -> !removedTags.contains(tag)),
                        addedTags.stream())
                .toList();
        return new RecordFields(
                patched.title(),
                patched.description(),
                patched.alias(),
                tags,
                patched.collection(),
                patched.schema(),
                patched.enforce(),
                metadata,
                patched.links());
    }
}
