package dev.cairn.store.query;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Part of a result. The last page, and only the last, has no cursor. */
public record Page<T>(List<T> items, @Nullable String nextCursor) {
    /** Keeps a page of large documents within a small heap. */
    public static final int MAX_BYTES = 16 << 20;

    public <R> Page<R> map(Function<T, R> change) {
        return new Page<>(items.stream().map(change).toList(), nextCursor);
    }
}
