package dev.cairn.data.sharing.collections;

import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Discard;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.sharing.notes.Notes;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.util.List;

/** Removes every trace of a record except the links that point at it, which mark where it was. */
@Singleton
public final class Purge {
    public void records(RecordWriter.Write write, List<Stored<DataRecord>> records) {
        write.remove(records);
        Discard.ALL.insertAll(
                write.transaction(),
                records.stream()
                        .filter(record -> record.value().files() != null)
                        .map(record -> new Discard(record.key(), Discard.Kind.RECORD, write.now()))
                        .toList());
        Notes.deleteAllOn(write.transaction(), records.stream().map(Stored::key).toList());
    }
}
