package dev.cairn.index.lucene;

import static java.util.stream.Collectors.toSet;

import dev.cairn.index.lucene.Values.Mark;
import dev.cairn.store.evaluation.Evaluator;
import java.io.IOException;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;

/** A condition that holds if some value at one place passes. Each kind reads postings or the column, whichever is less work. */
sealed interface PlaceCondition extends Condition {
    /** Of going from one term to the next, and of seeking one, in reads of a document's cell in a column. */
    int COST_OF_NEXT_TERM = 30;

    int COST_OF_SEEK = 200;

    Place place();

    /** Adds at least those among the documents whose indexed values pass, and no document whose values do not. */
    void addPassing(Segment segment, FixedBitSet among, FixedBitSet into) throws IOException;

    @Override
    default Selection select(Segment segment, FixedBitSet among) throws IOException {
        segment.deadline().check();
        FixedBitSet sure = segment.none();
        addPassing(segment, among, sure);
        sure.and(among);
        FixedBitSet possible = sure.clone();
        segment.addUnindexed(place(), possible);
        possible.and(among);
        return new Selection(sure, possible);
    }

    /** The values are encoded scalars, or marks. */
    record OneOf(Place place, Set<BytesRef> values) implements PlaceCondition {
        private static final int FEW = 16;

        static OneOf marked(Place place, Mark... marks) {
            return new OneOf(place, Stream.of(marks).map(Mark::bytes).collect(toSet()));
        }

        @Override
        public void addPassing(Segment segment, FixedBitSet among, FixedBitSet into) throws IOException {
            if (values.size() > FEW) {
                Column column = Column.of(segment, place, Range.SCALARS);
                int documents = among.cardinality();
                if ((long) values.size() * COST_OF_SEEK
                        > documents + (long) Math.min(documents, column.size()) * COST_OF_NEXT_TERM) {
                    addTested(segment, column, among, values::contains, into);
                    return;
                }
            }
            for (BytesRef value : values) {
                segment.addHaving(place, value, into);
            }
        }

        @Override
        public Effort effort() {
            return values.size() > FEW ? Effort.TEST : Effort.LOOKUP;
        }
    }

    record Between(Place place, Range range) implements PlaceCondition {
        @Override
        public void addPassing(Segment segment, FixedBitSet among, FixedBitSet into) throws IOException {
            Column column = Column.of(segment, place, range);
            if (column.size() > 0 && (long) column.size() * COST_OF_NEXT_TERM < among.cardinality()) {
                segment.addHaving(place, range, into);
            } else {
                column.forEach(among, (document, ordinal) -> into.set(document));
            }
        }

        @Override
        public Effort effort() {
            return Effort.SCAN;
        }
    }

    /** Bounds that are dates with a time: an instant for the strings that are too, and text for the others. */
    record During(Place place, Range texts, Range instants) implements PlaceCondition {
        During within(During other) {
            return new During(place, texts.within(other.texts), instants.within(other.instants));
        }

        @Override
        public void addPassing(Segment segment, FixedBitSet among, FixedBitSet into) throws IOException {
            FixedBitSet timed = segment.having(place, Mark.INSTANT);
            FixedBitSet asText = segment.none();
            new Between(place, texts).addPassing(segment, Selection.without(among, timed), asText);
            into.or(Selection.without(asText, timed));
            new Between(place.instants(), instants).addPassing(segment, among, into);
        }

        @Override
        public Effort effort() {
            return Effort.SCAN;
        }
    }

    /** Any test of one value, done once for each distinct value in the range. */
    record Passing(Place place, Range range, Evaluator test) implements PlaceCondition {
        @Override
        public void addPassing(Segment segment, FixedBitSet among, FixedBitSet into) throws IOException {
            addTested(
                    segment,
                    Column.of(segment, place, range),
                    among,
                    value -> test.holdsFor(Values.decode(value)),
                    into);
        }

        @Override
        public Effort effort() {
            return Effort.TEST;
        }
    }

    private static void addTested(
            Segment segment, Column column, FixedBitSet among, Predicate<BytesRef> test, FixedBitSet into)
            throws IOException {
        FixedBitSet passing = new FixedBitSet(column.size());
        if (column.size() > 0 && (long) column.size() * COST_OF_NEXT_TERM < among.cardinality()) {
            passing.set(0, column.size());
        } else {
            passing.or(column.used(among));
        }
        Segment.forEach(passing, ordinal -> {
            if (ordinal % 1024 == 0) {
                segment.deadline().check();
            }
            if (!test.test(column.value(ordinal))) {
                passing.clear(ordinal);
            }
        });
        if (!passing.scanIsEmpty()) {
            column.forEach(among, (document, ordinal) -> {
                if (passing.get(ordinal)) {
                    into.set(document);
                }
            });
        }
    }
}
