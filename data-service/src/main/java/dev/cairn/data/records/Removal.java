package dev.cairn.data.records;

import dev.cairn.data.access.quotas.SpaceUsage;
import dev.cairn.data.model.AliasBook;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.PastRevision;
import dev.cairn.data.model.RecordTransaction;
import dev.cairn.data.records.links.Linker;
import dev.cairn.store.Stored;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Deletes all that {@link BatchWrite} has written of some records. */
final class Removal {
    private static final int REVISIONS_AT_A_TIME = 1000;

    private Removal() {}

    static void of(RecordTransaction transaction, List<Stored<DataRecord>> records) {
        AliasBook aliases = new AliasBook(transaction);
        Linker linker = new Linker(transaction);
        aliases.prefetch(records.stream().map(Stored::value));
        for (Stored<DataRecord> stored : records) {
            aliases.release(stored.value());
            linker.unlink(stored.value());
            forgetHistory(transaction, stored.value());
        }
        aliases.flush(transaction);
        SpaceUsage.follow(transaction, records.stream().map(Stored::value), Stream.empty());
        DataRecord.ALL.deleteAll(transaction, records);
    }

    private static void forgetHistory(RecordTransaction transaction, DataRecord record) {
        for (long first = 1; first < record.revision(); first += REVISIONS_AT_A_TIME) {
            PastRevision.ALL.deleteUnread(
                    transaction,
                    LongStream.range(first, Math.min(record.revision(), first + REVISIONS_AT_A_TIME))
                            .mapToObj(revision -> PastRevision.key(record.id(), revision))
                            .toList());
        }
    }
}
