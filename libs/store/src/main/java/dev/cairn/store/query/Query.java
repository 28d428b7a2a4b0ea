package dev.cairn.store.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request for one page of documents.
 *
 * @param order ties go by key, in the direction of the last criterion; with no criteria, by ascending key
 * @param cursor the {@link Page#nextCursor()} of a query with the same order; it is short, and safe in a URL
 */
public record Query(
        Filter filter,
        List<Sort> order,
        int limit,
        @Nullable String cursor) {
    private static final int DEFAULT_LIMIT = 50;

    public static Query where(Filter filter) {
        return new Query(filter, List.of(), DEFAULT_LIMIT, null);
    }

    public Query sortedBy(Sort... criteria) {
        return new Query(filter, List.of(criteria), limit, cursor);
    }

    public Query limitedTo(int most) {
        return new Query(filter, order, most, cursor);
    }

    public Query after(@Nullable String lastCursor) {
        return new Query(filter, order, limit, lastCursor);
    }
}
