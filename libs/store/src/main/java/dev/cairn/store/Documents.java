package dev.cairn.store;

import java.util.List;
import java.util.Map;

/** Reads and writes. Each write is all or nothing, and is on disk once it (or its transaction) returns. */
public interface Documents extends DocumentReader {
    /** Throws {@link DuplicateKeyException} if a key is taken, or given twice. */
    void insert(Table table, List<Document> documents);

    /**
     * Puts each document in the place of the stored one, whose revision must be exactly one less. Throws {@link
     * StaleRevisionException} if it is not, or the stored one is gone.
     */
    void replace(Table table, List<Document> documents);

    /** Throws {@link StaleRevisionException} if a document is not at the revision given for its key, or is gone. */
    void delete(Table table, Map<String, Long> revisionsByKey);
}
