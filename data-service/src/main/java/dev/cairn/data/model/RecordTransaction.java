package dev.cairn.data.model;

import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.Table;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A transaction in a lane of the {@link WriteBarrier}. It alone may write records, their history and their links, and
 * it notes each record that it writes, so that none can change without a {@link Change}.
 */
public final class RecordTransaction extends ItemTransaction {
    private final long structureRevision;
    private final Set<String> changedRecords = new TreeSet<>();

    RecordTransaction(Documents transaction, long structureRevision) {
        super(transaction);
        this.structureRevision = structureRevision;
    }

    /** That of {@link Guard#STRUCTURE}, which one read fetched with the lane. */
    public long structureRevision() {
        return structureRevision;
    }

    @Override
    public void insert(Table table, List<Document> documents) {
        note(table, documents.stream().map(Document::key));
        super.insert(table, documents);
    }

    @Override
    public void replace(Table table, List<Document> documents) {
        note(table, documents.stream().map(Document::key));
        super.replace(table, documents);
    }

    @Override
    public void delete(Table table, Map<String, Long> revisionsByKey) {
        note(table, revisionsByKey.keySet().stream());
        super.delete(table, revisionsByKey);
    }

    Set<String> changedRecords() {
        return changedRecords;
    }

    private void note(Table table, Stream<String> keys) {
        if (table.equals(DataRecord.ALL.table())) {
            keys.forEach(changedRecords::add);
        }
    }
}
