package dev.cairn.index.lucene;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;

/** A filter as the index tests it. {@link Conditions} makes one. */
interface Condition {
    /** Looks only among some documents, which it leaves as they are. The result is the caller's to change. */
    Selection select(Segment segment, FixedBitSet among) throws IOException;

    /** Of the parts that must all hold, the cheaper go first, and leave fewer documents for the others. */
    Effort effort();

    enum Effort {
        /** It reads the postings of a few terms. */
        LOOKUP,
        /** It may read a column. */
        SCAN,
        /** It may read a column and each distinct value. */
        TEST
    }

    record All(List<Condition> parts) implements Condition {
        @Override
        public Selection select(Segment segment, FixedBitSet among) throws IOException {
            FixedBitSet sure = among.clone();
            FixedBitSet possible = among.clone();
            for (int i = 0; i < parts.size() && !possible.scanIsEmpty(); i++) {
                Selection part = parts.get(i).select(segment, possible);
                sure.and(part.sure());
                possible = part.possible();
            }
            return new Selection(sure, possible);
        }

        @Override
        public Effort effort() {
            return parts.isEmpty() ? Effort.LOOKUP : parts.get(0).effort();
        }
    }

    record Some(List<Condition> parts) implements Condition {
        @Override
        public Selection select(Segment segment, FixedBitSet among) throws IOException {
            Selection found = Selection.exactly(segment.none());
            for (Condition part : parts) {
                Selection more = part.select(segment, Selection.without(among, found.sure()));
                found.sure().or(more.sure());
                found.possible().or(more.possible());
            }
            return found;
        }

        @Override
        public Effort effort() {
            return parts.stream()
                    .map(Condition::effort)
                    .max(Comparator.naturalOrder())
                    .orElse(Effort.LOOKUP);
        }
    }

    record Not(Condition negated) implements Condition {
        @Override
        public Selection select(Segment segment, FixedBitSet among) throws IOException {
            Selection found = negated.select(segment, among);
            return new Selection(Selection.without(among, found.possible()), Selection.without(among, found.sure()));
        }

        @Override
        public Effort effort() {
            return Effort.TEST;
        }
    }

    /** Every match meets the other condition, but not only matches do. */
    record AtMost(Condition wider) implements Condition {
        @Override
        public Selection select(Segment segment, FixedBitSet among) throws IOException {
            return new Selection(segment.none(), wider.select(segment, among).possible());
        }

        @Override
        public Effort effort() {
            return wider.effort();
        }
    }
}
