package dev.cairn.data.sharing;

import dev.cairn.data.access.Organisation;
import dev.cairn.data.catalogue.Action;
import dev.cairn.data.catalogue.DataCollection;
import dev.cairn.data.catalogue.DataRecord;
import dev.cairn.data.catalogue.Kind;
import dev.cairn.data.catalogue.RecordBuilder;
import dev.cairn.data.catalogue.Role;
import dev.cairn.data.catalogue.WriteBarrier;
import dev.cairn.data.collections.Branch;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.platform.Precondition;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.time.Clock;

/** A locked item, and everything inside a locked collection, cannot be changed, moved, linked from or deleted. */
@Singleton
public final class Locks {
    private final Organisation organisation;
    private final RecordWriter writer;
    private final WriteBarrier barrier;
    private final Clock clock;

    public Locks(Organisation organisation, RecordWriter writer, WriteBarrier barrier, Clock clock) {
        this.organisation = organisation;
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
        organisation.change(caller, view -> {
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
