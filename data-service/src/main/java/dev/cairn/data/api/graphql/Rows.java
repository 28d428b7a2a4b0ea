package dev.cairn.data.api.graphql;

import dev.cairn.data.access.CallerView;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The rows of one kind that a field asks for. The filter already holds the caller's rights.
 *
 * @param <T> as stored
 * @param <R> as shown
 */
record Rows<T, R>(
        Function<Query, Page<Stored<T>>> find,
        ToLongFunction<Filter> counter,
        CallerView view,
        Filter filter,
        List<Sort> order,
        Function<List<T>, List<R>> show) {
    static <T, R> Rows<T, R> inStore(
            GuardedRepository<T, ?> table,
            CallerView view,
            Filter filter,
            List<Sort> order,
            Function<List<T>, List<R>> show) {
        return new Rows<>(
                query -> table.find(view.documents(), query),
                which -> table.count(view.documents(), which),
                view,
                filter,
                order,
                show);
    }

    Page<R> page(Paging paging) {
        Page<T> page = read(filter, paging);
        return new Page<>(show.apply(page.items()), page.nextCursor());
    }

    long count() {
        return counter.applyAsLong(filter);
    }

    /** Those with these ids, in one call for each thousand. */
    Map<String, R> withIds(Stream<String> ids, Function<R, String> idOf) {
        Map<String, R> found = new HashMap<>();
        firstOfEach(ids, 1, Filter::keyIn, row -> List.of(idOf.apply(row)))
                .forEach((id, rows) -> found.put(id, rows.get(0)));
        return found;
    }

    /**
     * The first rows of each of several parents. It reads through the rows of all of them in order, and leaves a parent
     * out of the next page once it has enough.
     */
    Map<String, List<R>> firstOfEach(
            Stream<String> parents,
            int limit,
            Function<Set<String>, Filter> under,
            Function<R, List<String>> parentsOf) {
        Map<String, List<R>> found = new HashMap<>();
        Set<String> wanting = new HashSet<>(parents.toList());
        String cursor = null;
        while (!wanting.isEmpty()) {
            int size = wanting.size() == 1 ? limit : Paging.MAX_LIMIT;
            Page<T> page = read(Filter.and(filter, under.apply(wanting)), new Paging(size, cursor));
            for (R row : show.apply(page.items())) {
                for (String parent : parentsOf.apply(row)) {
                    if (wanting.contains(parent)) {
                        List<R> rows = found.computeIfAbsent(parent, unused -> new ArrayList<>());
                        rows.add(row);
                        if (rows.size() == limit) {
                            wanting.remove(parent);
                        }
                    }
                }
            }
            cursor = page.nextCursor();
            if (cursor == null) {
                break;
            }
        }
        return found;
    }

    private Page<T> read(Filter matching, Paging paging) {
        return find.apply(paging.over(matching, order.toArray(Sort[]::new))).map(Stored::value);
    }
}
