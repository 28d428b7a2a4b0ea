package dev.cairn.data.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.tasks.Progress;
import dev.cairn.json.JsonText;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of an edit, an import or an undo.
 *
 * @param removed put in the trash
 * @param examples the first changes
 * @param refusals the first records that were refused
 */
record Tally(
        long added,
        long changed,
        long removed,
        long unchanged,
        long refused,
        List<Changed> examples,
        List<Example> refusals) {
    static final Tally NONE = new Tally(0, 0, 0, 0, 0, List.of(), List.of());
    static final int MAX_EXAMPLES = 5;

    record Changed(String id, String title, JsonNode patch) {}

    static Tally of(Progress progress) {
        return progress.result() == null ? NONE : progress.result().as(Tally.class);
    }

    /** The progress of a task that has now done this as well. */
    Progress addedTo(Progress progress, @Nullable String cursor) {
        Tally earlier = of(progress);
        Tally sum = new Tally(
                earlier.added + added,
                earlier.changed + changed,
                earlier.removed + removed,
                earlier.unchanged + unchanged,
                earlier.refused + refused,
                Stream.concat(earlier.examples.stream(), examples.stream())
                        .limit(MAX_EXAMPLES)
                        .toList(),
                Stream.concat(earlier.refusals.stream(), refusals.stream())
                        .limit(Example.MAX_EXAMPLES)
                        .toList());
        return progress.advanced((int) (added + changed + removed + unchanged + refused), cursor, JsonText.of(sum));
    }
}
