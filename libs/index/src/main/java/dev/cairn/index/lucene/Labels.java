package dev.cairn.index.lucene;

import dev.cairn.store.QueryRefusedException;
import java.util.Arrays;

/** Small numbers attached to the documents of a segment, such as their groups, as linked lists in three arrays. */
final class Labels {
    /** Twelve bytes each. Long arrays in many documents could otherwise fill the heap. */
    private static final int MAX_BEYOND_ONE_EACH = 2_000_000;

    private final int[] firstOf;
    private int[] next = new int[16];
    private int[] labels = new int[16];
    private int used;

    Labels(Segment segment) {
        firstOf = new int[segment.reader().maxDoc()];
    }

    void add(int document, int label) {
        if (++used > firstOf.length + MAX_BEYOND_ONE_EACH) {
            throw QueryRefusedException.tooCostly(
                    "The matches have too many values in arrays to pair them all. Narrow the search.");
        }
        if (used == next.length) {
            next = Arrays.copyOf(next, 2 * used);
            labels = Arrays.copyOf(labels, 2 * used);
        }
        next[used] = firstOf[document];
        labels[used] = label;
        firstOf[document] = used;
    }

    /** Where a document's labels start, for {@link #label} and {@link #next}; 0 is the end. */
    int first(int document) {
        return firstOf[document];
    }

    int next(int link) {
        return next[link];
    }

    int label(int link) {
        return labels[link];
    }
}
