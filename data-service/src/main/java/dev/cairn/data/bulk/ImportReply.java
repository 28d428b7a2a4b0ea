package dev.cairn.data.bulk;

import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A result for each row, in order.
 *
 * @param task by which the import is continued or undone; none after a dry run
 */
public record ImportReply(@Nullable String task, List<ImportedRow> results) {
    /**
     * What became of a row.
     *
     * @param patch in a dry run, the start of what would change
     * @param resembles a record that already has the title of this new one, in the same collection
     */
    public record ImportedRow(
            Effect effect,
            @Nullable String id,
            @Nullable JsonText patch,
            @Nullable String resembles,
            @Nullable Problem error) {}
}
