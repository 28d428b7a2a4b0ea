package dev.cairn.index.lucene;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** A range of the distinct values at one place in one segment, numbered from 0 in their order, and who has each. */
final class Column {
    static final int NONE = -1;

    private final Segment segment;
    private final String name;
    private final SortedSetDocValues dictionary;
    private final long first;
    private final int size;

    interface Visitor {
        void visit(int document, int ordinal) throws IOException;
    }

    private Column(Segment segment, String name, SortedSetDocValues dictionary, long first, long end) {
        this.segment = segment;
        this.name = name;
        this.dictionary = dictionary;
        this.first = first;
        this.size = Math.toIntExact(Math.max(0, end - first));
    }

    static Column of(Segment segment, Place place, Range range) throws IOException {
        SortedSetDocValues values = DocValues.getSortedSet(segment.reader(), place.column());
        return new Column(
                segment,
                place.column(),
                values,
                ceiling(values.lookupTerm(place.term(range.from()))),
                ceiling(values.lookupTerm(place.term(range.to()))));
    }

    static Column whole(Segment segment, String name) throws IOException {
        SortedSetDocValues values = DocValues.getSortedSet(segment.reader(), name);
        return new Column(segment, name, values, 0, values.getValueCount());
    }

    int size() {
        return size;
    }

    /** Quick for rising ordinals. The bytes hold only until the next call. */
    BytesRef term(int ordinal) throws IOException {
        return dictionary.lookupOrd(first + ordinal);
    }

    BytesRef value(int ordinal) throws IOException {
        return Place.valueOf(term(ordinal));
    }

    /** Twice the number of values before this one, and one more if it is itself here. */
    int locate(Place place, BytesRef value) throws IOException {
        long found = size == 0 ? -1 : dictionary.lookupTerm(place.term(value));
        long before = ceiling(found) - first;
        return before < 0 || before >= size ? (before < 0 ? 0 : 2 * size) : (int) (2 * before + (found >= 0 ? 1 : 0));
    }

    void forEach(FixedBitSet documents, Visitor visitor) throws IOException {
        if (size == 0) {
            return;
        }
        segment.deadline().check();
        SortedSetDocValues values = DocValues.getSortedSet(segment.reader(), name);
        SortedDocValues single = DocValues.unwrapSingleton(values);
        long[] words = documents.getBits();
        for (int word = 0; word < words.length; word++) {
            for (long bits = words[word]; bits != 0; bits &= bits - 1) {
                int document = (word << 6) + Long.numberOfTrailingZeros(bits);
                if (single != null) {
                    if (single.advanceExact(document)) {
                        offer(document, single.ordValue(), visitor);
                    }
                } else if (values.advanceExact(document)) {
                    for (int i = values.docValueCount(); i > 0; i--) {
                        offer(document, values.nextOrd(), visitor);
                    }
                }
            }
        }
    }

    /** By ordinal, how many of the documents have it. */
    int[] count(FixedBitSet documents) throws IOException {
        int[] counts = new int[size];
        forEach(documents, (document, ordinal) -> counts[ordinal]++);
        return counts;
    }

    /** The ordinals that the documents have. */
    FixedBitSet used(FixedBitSet documents) throws IOException {
        FixedBitSet used = new FixedBitSet(size);
        forEach(documents, (document, ordinal) -> used.set(ordinal));
        return used;
    }

    /** For a place that is in no array: each document's ordinal, or {@link #NONE}. The documents must rise. */
    int[] ordinalsOf(int[] documents) throws IOException {
        int[] ordinals = new int[documents.length];
        Arrays.fill(ordinals, NONE);
        SortedSetDocValues values = DocValues.getSortedSet(segment.reader(), name);
        for (int i = 0; i < documents.length && size > 0; i++) {
            for (int left = values.advanceExact(documents[i]) ? values.docValueCount() : 0; left > 0; left--) {
                long ordinal = values.nextOrd() - first;
                ordinals[i] = ordinal >= 0 && ordinal < size ? (int) ordinal : ordinals[i];
            }
        }
        return ordinals;
    }

    private void offer(int document, long inSegment, Visitor visitor) throws IOException {
        long ordinal = inSegment - first;
        if (ordinal >= 0 && ordinal < size) {
            visitor.visit(document, (int) ordinal);
        }
    }

    private static long ceiling(long found) {
        return found >= 0 ? found : -1 - found;
    }
}
