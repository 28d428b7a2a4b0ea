package dev.cairn.data.model;

import dev.cairn.store.Documents;

/** A transaction in a lane of the {@link WriteBarrier}. It alone may write records, their history and their links. */
public final class RecordTransaction extends ItemTransaction {
    private final long structureRevision;

    RecordTransaction(Documents transaction, long structureRevision) {
        super(transaction);
        this.structureRevision = structureRevision;
    }

    /** That of {@link Guard#STRUCTURE}, which one read fetched with the lane. */
    public long structureRevision() {
        return structureRevision;
    }
}
