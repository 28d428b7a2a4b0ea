package dev.cairn.store.spi;

import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal.Direction;
import dev.cairn.store.evaluation.Deadline;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a database does for one search or walk: it looks things up in its indexes, and never looks into a body. */
public interface Source {
    /** A batch ends once its bodies come to this many bytes. */
    int BATCH_BYTES = 4 << 20;

    /** The first documents in some order, and whether any may follow. If so, there is at least one here. */
    record Batch(List<Document> documents, boolean more) {}

    /**
     * A part of the index of an ordered field, or with no field of the index of keys. All text is as it is stored.
     *
     * @param least the lowest value of the field that is wanted
     * @param after the field's value, if there is a field, and the key to go on from; empty at the start
     * @param clues a document that misses one of them may be left out
     */
    record Stretch(
            @Nullable String field,
            boolean descending,
            @Nullable String least,
            @Nullable String greatest,
            List<String> after,
            List<Clue> clues) {}

    /** When the search must end. A method that runs past it is refused. */
    Deadline deadline();

    long size(Table table);

    /** For each of the {@link Labels}, the keys of the documents that have it, in any order. */
    List<String> labelled(Table table, Set<Integer> labels, int most);

    /** Those of the documents that exist, in key order. */
    Batch read(Table table, List<String> keys);

    Batch read(Table table, Stretch stretch, int most);

    /** The edges by which a walk leaves the vertices, in any order. */
    List<Document> leaving(Table edges, Collection<String> vertices, Direction direction, int most);

    /** The nearest vertices that a walk along every edge would meet. It is a hint, and may name too few or too many. */
    List<String> ahead(Table edges, Collection<String> vertices, Direction direction, int most);
}
