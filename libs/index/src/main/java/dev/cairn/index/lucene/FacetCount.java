package dev.cairn.index.lucene;

import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.query.Facet;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.lucene.util.BytesRef;

/** Finds a field's commonest values exactly, by merging the segments' counts in the order of the values. */
final class FacetCount {
    private static final int MAX_VALUES_FROM_SOURCE = 50_000;
    private static final Comparator<Counted> COMMONEST_FIRST =
            Comparator.comparingLong(Counted::count).reversed().thenComparing(Counted::value);

    private final Range range;
    private final Deadline deadline;
    private final Queue<Run> runs = new PriorityQueue<>(Comparator.comparing(run -> run.value));
    private final NavigableMap<BytesRef, Integer> fromSource = new TreeMap<>();

    private record Counted(BytesRef value, long count) {}

    private interface Dictionary {
        BytesRef value(int ordinal) throws IOException;
    }

    /** Counted values in rising order. */
    private static final class Run {
        private final int[] counts;
        private final Dictionary dictionary;
        private int ordinal = -1;
        private BytesRef value = new BytesRef();

        Run(int[] counts, Dictionary dictionary) {
            this.counts = counts;
            this.dictionary = dictionary;
        }
    }

    FacetCount(Range range, Deadline deadline) {
        this.range = range;
        this.deadline = deadline;
    }

    void add(FieldValues values) throws IOException {
        for (Place place : values.places()) {
            Column column = Column.of(values.segment(), place, range);
            advance(new Run(column.count(values.inColumns()), column::value));
        }
        Segment.forEach(values.inSource(), document -> {
            values.facetValues(document)
                    .filter(range::holds)
                    .forEach(value -> fromSource.merge(value, 1, Integer::sum));
            if (fromSource.size() > MAX_VALUES_FROM_SOURCE) {
                throw QueryRefusedException.tooCostly(
                        "A facet has too many values in long arrays or long strings. Narrow the search.");
            }
        });
    }

    List<Facet> commonest(int limit) throws IOException {
        advance(new Run(
                fromSource.values().stream().mapToInt(Integer::intValue).toArray(),
                List.copyOf(fromSource.keySet())::get));
        NavigableSet<Counted> commonest = new TreeSet<>(COMMONEST_FIRST);
        while (!runs.isEmpty()) {
            BytesRef value = BytesRef.deepCopyOf(runs.element().value);
            long count = 0;
            while (!runs.isEmpty() && runs.element().value.equals(value)) {
                Run run = runs.remove();
                count += run.counts[run.ordinal];
                advance(run);
            }
            if (commonest.size() < limit || count > commonest.last().count()) {
                commonest.add(new Counted(value, count));
            }
            if (commonest.size() > limit) {
                commonest.pollLast();
            }
        }
        return commonest.stream()
                .map(counted -> new Facet(Values.decode(counted.value()), counted.count()))
                .toList();
    }

    private void advance(Run run) throws IOException {
        do {
            if (++run.ordinal % 4096 == 0) {
                deadline.check();
            }
        } while (run.ordinal < run.counts.length && run.counts[run.ordinal] == 0);
        if (run.ordinal < run.counts.length) {
            run.value = run.dictionary.value(run.ordinal);
            runs.add(run);
        }
    }
}
