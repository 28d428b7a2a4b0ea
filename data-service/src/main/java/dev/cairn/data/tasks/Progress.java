package dev.cairn.data.tasks;

import dev.cairn.json.JsonText;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How far a task has come.
 *
 * @param cursor where the next step starts; a step that returns none has finished the task
 * @param result what has been found so far
 */
public record Progress(
        long done,
        @Nullable Long total,
        @Nullable String cursor,
        @Nullable JsonText result) {
    static final Progress NONE = new Progress(0, null, null, null);

    public Progress advanced(int more, @Nullable String nextCursor, @Nullable JsonText resultSoFar) {
        return new Progress(done + more, total, nextCursor, resultSoFar);
    }

    /** Counts on the first step only. */
    public Progress outOf(Supplier<Long> count) {
        return total == null ? new Progress(done, count.get(), cursor, result) : this;
    }
}
