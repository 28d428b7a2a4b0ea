package dev.cairn.platform;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which part of a list is wanted. */
public record Paging(int limit, @Nullable String cursor) {
    public static final int MAX_LIMIT = 1000;

    private static final int DEFAULT_LIMIT = 50;

    public static Paging of(@Nullable Integer limit, @Nullable String cursor) {
        int size = requireNonNullElse(limit, DEFAULT_LIMIT);
        if (size < 1 || size > MAX_LIMIT) {
            throw ErrorCode.MALFORMED.because("The limit must be from 1 to %d. Use the cursor to read on.", MAX_LIMIT);
        }
        return new Paging(size, cursor == null || cursor.isEmpty() ? null : cursor);
    }

    public Query over(Filter filter, Sort... order) {
        return new Query(filter, List.of(order), limit, cursor);
    }
}
