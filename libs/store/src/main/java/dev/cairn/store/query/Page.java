package dev.cairn.store.query;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Part of a result. The last page, and only the last, has no cursor. */
public record Page<T>(List<T> items, @Nullable String nextCursor) {
    /** Keeps a page of large documents within a small heap. */
    public static final int MAX_BYTES = 16 << 20;

    /** The items of every page, each fetched as the stream reaches it. The first is fetched with no cursor. */
    public static <T> Stream<T> all(Function<@Nullable String, Page<T>> fetch) {
        return Stream.iterate(
                        fetch.apply(null),
                        Objects::nonNull,
                        page -> page.nextCursor() == null ? null : fetch.apply(page.nextCursor()))
                .flatMap(page -> page.items().stream());
    }

    public <R> Page<R> map(Function<T, R> change) {
        return new Page<>(items.stream().map(change).toList(), nextCursor);
    }
}
