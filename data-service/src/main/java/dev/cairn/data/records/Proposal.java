package dev.cairn.data.records;

import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.store.Stored;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A revision that the caller has the right to make, before its schema, alias and links have been checked.
 *
 * @param before null for a new record
 * @param links the links wanted; null to leave them as they are
 */
public record Proposal(
        @Nullable Stored<DataRecord> before,
        DataRecord after,
        @Nullable List<NewLink> links) {

    public static Proposal changing(Stored<DataRecord> before, RecordBuilder after) {
        return new Proposal(before, after.build(), null);
    }

    public Proposal withLinks(List<NewLink> wanted) {
        return new Proposal(before, after, wanted);
    }

    Proposal with(RecordBuilder changed) {
        return new Proposal(before, changed.build(), links);
    }

    Optional<DataRecord> previous() {
        return Optional.ofNullable(before).map(Stored::value);
    }

    boolean changesSchema() {
        return previous()
                .filter(old -> !Objects.equals(old.schema(), after.schema()))
                .isPresent();
    }
}
