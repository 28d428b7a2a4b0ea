package dev.cairn.data.sharing;

import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.WriteBarrier;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.sharing.collections.Branch;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.time.Clock;

/** A locked item, and everything inside a locked collection, cannot be changed, moved, linked from or deleted. */
@Singleton
public final class Locks {
    private final Catalogue catalogue;
    private final RecordWriter writer;
    private final WriteBarrier barrier;
    private final Clock clock;

    public Locks(Catalogue catalogue, RecordWriter writer, WriteBarrier barrier, Clock clock) {
        this.catalogue = catalogue;
        this.writer = writer;
        this.barrier = barrier;
        this.clock = clock;
    }

    public void set(Caller caller, Kind kind, String ref, boolean locked, Precondition precondition) {
        switch (kind) {
            case RECORD -> setOnRecord(caller, ref, locked, precondition);
            case COLLECTION -> setOnCollection(caller, ref, locked, precondition);
        }
    }

    private void setOnRecord(Caller caller, String ref, boolean locked, Precondition precondition) {
        writer.write(caller, write -> {
            Stored<DataRecord> record = write.view().record(ref, Role.MANAGER);
            precondition.check(record.value().revision());
            RecordBuilder next =
                    write.next(record, locked ? Action.LOCKED : Action.UNLOCKED).locked(locked);
            return record.value().locked() == locked ? record.value() : write.save(Proposal.changing(record, next));
        });
    }

    private void setOnCollection(Caller caller, String ref, boolean locked, Precondition precondition) {
        catalogue.changeStructure(caller, view -> {
            DataCollection collection = view.collection(ref, Role.MANAGER);
            precondition.check(collection.revision());
            return collection.locked() == locked
                    ? collection
                    : new Branch(view, collection)
                            .replace(collection.toBuilder()
                                    .locked(locked)
                                    .nextRevision(clock.instant())
                                    .build());
        });
        if (locked) {
            barrier.await();
        }
    }
}
