package dev.cairn.data.sharing.collections;

import dev.cairn.data.access.quotas.SpaceUsage;
import dev.cairn.data.model.AliasBook;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Discard;
import dev.cairn.data.model.PastRevision;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.links.Linker;
import dev.cairn.data.sharing.notes.Notes;
import dev.cairn.store.Documents;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Removes every trace of a record except the links that point at it, which mark where it was. */
@Singleton
public final class Purge {
    private static final int REVISIONS_AT_A_TIME = 1000;

    public void records(RecordWriter.Write write, List<Stored<DataRecord>> records) {
        Documents transaction = write.view().documents();
        AliasBook aliases = new AliasBook(transaction);
        Linker linker = new Linker(transaction);
        aliases.prefetch(records.stream().map(Stored::value));
        for (Stored<DataRecord> stored : records) {
            DataRecord record = stored.value();
            aliases.release(record);
            linker.unlink(record);
            forgetHistory(transaction, record);
            Optional.ofNullable(record.schema()).ifPresent(write::noteUnused);
        }
        aliases.flush();
        SpaceUsage.follow(transaction, records.stream().map(Stored::value), Stream.empty());
        Discard.ALL.insertAll(
                transaction,
                records.stream()
                        .filter(record -> record.value().files() != null)
                        .map(record -> new Discard(record.key(), Discard.Kind.RECORD, write.now()))
                        .toList());
        Notes.deleteAllOn(transaction, records.stream().map(Stored::key).toList());
        DataRecord.ALL.deleteAll(transaction, records);
    }

    /** A past revision is written once, so it can be deleted unread. */
    private static void forgetHistory(Documents transaction, DataRecord record) {
        Map<String, Long> keys = new HashMap<>();
        for (long revision = 1; revision < record.revision(); revision++) {
            keys.put(PastRevision.key(record.id(), revision), 1L);
            if (keys.size() == REVISIONS_AT_A_TIME || revision == record.revision() - 1) {
                transaction.delete(PastRevision.ALL.table(), keys);
                keys.clear();
            }
        }
    }
}
