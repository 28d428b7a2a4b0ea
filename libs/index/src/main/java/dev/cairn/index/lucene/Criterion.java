package dev.cairn.index.lucene;

import dev.cairn.store.evaluation.Cursors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.BytesRef;

/** One criterion of an order within one segment, as whole numbers: a lower rank comes sooner. */
interface Criterion {
    /** The rank of a document with no value, in either direction. */
    int LAST = Integer.MAX_VALUE;

    /** The documents must rise. */
    int[] ranksOf(int[] documents) throws IOException;

    /** Where a value would stand, whether or not a document here has it. */
    int rankOf(BytesRef value) throws IOException;

    /** The value, which compares across segments; empty for none. */
    BytesRef valueOf(int rank) throws IOException;

    /** No document here comes sooner than this. */
    int best();

    record OfPlace(Place place, Column column, int direction) implements Criterion {
        static OfPlace in(Segment segment, Place place, boolean descending) throws IOException {
            return new OfPlace(place, Column.of(segment, place, Range.SCALARS), descending ? -1 : 1);
        }

        @Override
        public int[] ranksOf(int[] documents) throws IOException {
            int[] ranks = column.ordinalsOf(documents);
            for (int i = 0; i < ranks.length; i++) {
                ranks[i] = ranks[i] == Column.NONE ? LAST : direction * (2 * ranks[i] + 1);
            }
            return ranks;
        }

        @Override
        public int rankOf(BytesRef value) throws IOException {
            return value.length == 0 ? LAST : direction * column.locate(place, value);
        }

        @Override
        public BytesRef valueOf(int rank) throws IOException {
            return rank == LAST ? new BytesRef() : BytesRef.deepCopyOf(column.value(Math.abs(rank) / 2));
        }

        @Override
        public int best() {
            return column.size() == 0 ? LAST : direction > 0 ? 1 : 1 - 2 * column.size();
        }
    }

    /** The bits of a float that is not negative sort as it does. */
    record OfScore(Segment segment, List<Weight> weights) implements Criterion {
        @Override
        public int[] ranksOf(int[] documents) throws IOException {
            float[] scores = new float[documents.length];
            for (Weight weight : weights) {
                segment.deadline().check();
                Scorer scorer = weight.scorer(segment.context());
                if (scorer != null) {
                    addScores(scorer, documents, scores);
                }
            }
            int[] ranks = new int[documents.length];
            Arrays.setAll(ranks, i -> -Float.floatToIntBits(scores[i]));
            return ranks;
        }

        @Override
        public int rankOf(BytesRef value) {
            if (value.length != Integer.BYTES) {
                throw Cursors.foreign();
            }
            return -ByteBuffer.wrap(value.bytes).getInt(value.offset);
        }

        @Override
        public BytesRef valueOf(int rank) {
            return new BytesRef(ByteBuffer.allocate(Integer.BYTES).putInt(-rank).array());
        }

        @Override
        public int best() {
            return Integer.MIN_VALUE;
        }

        private static void addScores(Scorer scorer, int[] documents, float[] scores) throws IOException {
            DocIdSetIterator having = scorer.iterator();
            for (int i = 0; i < documents.length; i++) {
                if ((having.docID() < documents[i] ? having.advance(documents[i]) : having.docID()) == documents[i]) {
                    scores[i] += scorer.score();
                }
            }
        }
    }
}
