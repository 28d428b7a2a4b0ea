package dev.cairn.data.model;

import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Table;

/** A revision that a later one has replaced. The current one is not here, so creating a record is a single write. */
public record PastRevision(DataRecord record) {
    public static final GuardedRepository<PastRevision, RecordTransaction> ALL = new GuardedRepository<>(
            Table.named("history"),
            PastRevision.class,
            past -> key(past.record().id(), past.record().revision()));

    public static String key(String recordId, long revision) {
        return recordId + "@" + revision;
    }
}
