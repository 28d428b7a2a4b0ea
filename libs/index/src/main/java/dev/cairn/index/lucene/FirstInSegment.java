package dev.cairn.index.lucene;

import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.LongHeap;

/** Picks the first documents of a segment in an order. A later criterion is read only for documents that tie. */
record FirstInSegment(List<Criterion> criteria) {
    /**
     * At most {@code wanted} of the documents, in rising order of their numbers.
     *
     * @param after the values of the document that the page before ended with; none on the first page
     * @param worst a document whose first criterion ranks beyond this is not wanted
     */
    int[] pick(int[] documents, int wanted, List<BytesRef> after, int worst) throws IOException {
        IntStream.Builder picked = IntStream.builder();
        pick(0, documents, wanted, after, worst, picked);
        return picked.build().sorted().toArray();
    }

    private int pick(int level, int[] documents, int wanted, List<BytesRef> after, int worst, IntConsumer picked)
            throws IOException {
        if (level == criteria.size() || documents.length == 0 || wanted == 0) {
            return 0;
        }
        int[] ranks = criteria.get(level).ranksOf(documents);
        int start = Integer.MIN_VALUE;
        int taken = 0;
        if (!after.isEmpty()) {
            start = criteria.get(level).rankOf(after.get(level));
            taken = pick(level + 1, ranked(start, documents, ranks), wanted, after, Criterion.LAST, picked);
        }
        if (taken == wanted) {
            return taken;
        }
        int last = lastWanted(ranks, start, worst, wanted - taken);
        for (int i = 0; i < documents.length; i++) {
            if (ranks[i] > start && ranks[i] < last) {
                picked.accept(documents[i]);
                taken++;
            }
        }
        int[] tied = last > start ? ranked(last, documents, ranks) : new int[0];
        if (tied.length > wanted - taken) {
            return taken + pick(level + 1, tied, wanted - taken, List.of(), Criterion.LAST, picked);
        }
        IntStream.of(tied).forEach(picked);
        return taken + tied.length;
    }

    /** The rank at which there are enough documents after the start, or the worst if there are not. */
    private static int lastWanted(int[] ranks, int start, int worst, int wanted) {
        LongHeap negated = new LongHeap(wanted);
        int last = worst;
        // Ranks often rise or fall with the documents' numbers, and from the better end few enter the heap.
        boolean backwards = ranks[0] > ranks[ranks.length - 1];
        for (int i = 0; i < ranks.length; i++) {
            int rank = ranks[backwards ? ranks.length - 1 - i : i];
            if (rank > start && rank < last) {
                negated.insertWithOverflow(-(long) rank);
                last = negated.size() == wanted ? (int) -negated.top() : last;
            }
        }
        return last;
    }

    private static int[] ranked(int rank, int[] documents, int[] ranks) {
        IntStream.Builder found = IntStream.builder();
        for (int i = 0; i < documents.length; i++) {
            if (ranks[i] == rank) {
                found.add(documents[i]);
            }
        }
        return found.build().toArray();
    }
}
