package dev.cairn.index.lucene;

import dev.cairn.store.evaluation.Evaluator;
import java.io.IOException;
import org.apache.lucene.util.FixedBitSet;
import org.jspecify.annotations.Nullable;

/** One segment's share of a search's matches, worked out no sooner and no further than a question needs. */
final class Found {
    private final Segment segment;
    private final Condition condition;
    private final Evaluator exact;
    private @Nullable Selection selection;

    Found(Segment segment, Condition condition, Evaluator exact) {
        this.segment = segment;
        this.condition = condition;
        this.exact = exact;
    }

    Segment segment() {
        return segment;
    }

    /** The matches, and the documents that have yet to be {@linkplain #confirm confirmed}. Not to be changed. */
    FixedBitSet candidates() throws IOException {
        return selection().possible();
    }

    /** Not to be changed. */
    FixedBitSet matches() throws IOException {
        FixedBitSet doubtful = Selection.without(candidates(), selection().sure());
        if (!doubtful.scanIsEmpty()) {
            Column keys = Column.of(segment, Place.KEY, Range.SCALARS);
            keys.forEach(
                    doubtful,
                    (document, key) ->
                            confirm(document, Values.decode(keys.value(key)).textValue()));
        }
        return selection().sure();
    }

    /** Whether a candidate is a match. If not, it is a candidate no longer. */
    boolean confirm(int document, String key) throws IOException {
        boolean isMatch = selection().sure().get(document) || exact.matches(key, segment.source(document));
        if (isMatch) {
            selection().sure().set(document);
        } else {
            selection().possible().clear(document);
        }
        return isMatch;
    }

    private Selection selection() throws IOException {
        if (selection == null) {
            selection = condition.select(segment, segment.live());
        }
        return selection;
    }
}
