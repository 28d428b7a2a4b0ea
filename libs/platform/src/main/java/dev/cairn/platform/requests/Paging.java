package dev.cairn.platform.requests;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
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

    /** A page of a list that is small enough to hold whole, in the order of its keys. */
    public <T> Page<T> within(Collection<T> all, Function<T, String> key) {
        List<T> rest = all.stream()
                .filter(item -> cursor == null || key.apply(item).compareTo(cursor) > 0)
                .sorted(Comparator.comparing(key))
                .toList();
        return rest.size() > limit
                ? new Page<>(rest.subList(0, limit), key.apply(rest.get(limit - 1)))
                : new Page<>(rest, null);
    }

    public Query over(Filter filter, Sort... order) {
        return new Query(filter, List.of(order), limit, cursor);
    }
}
