package dev.cairn.data.api.graphql;

import dev.cairn.data.access.CallerView;
import dev.cairn.platform.errors.Refusal;
import graphql.execution.DataFetcherResult;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Rows that were read together. When one of them is asked for its related rows, those of all are read at once, and form
 * the next batch. So calls to the store follow the fields of a query, not the rows of its answer.
 */
final class RowBatch {
    /** Gives, for all the parents at once, the way to each one's children. */
    @FunctionalInterface
    interface Loader<P> {
        Function<P, List<?>> load(Field field, CallerView view, List<P> parents);
    }

    private record Loaded(Function<Object, List<?>> childrenOf, RowBatch children) {}

    private final Map<List<String>, Supplier<Loaded>> byPlace = new HashMap<>();
    private final CallerView view;
    private final List<?> rows;

    private RowBatch(CallerView view, List<?> rows) {
        this.view = view;
        this.rows = rows;
    }

    /** The value of a field at the top of an operation, which holds the rows. */
    static Object start(CallerView view, Object value, List<?> rows) {
        return new RowBatch(view, rows).around(value);
    }

    static <P> Wiring.Fetcher many(Class<P> parent, Loader<P> loader) {
        return field -> {
            Loaded loaded = field.batch().load(field, parent, loader);
            return loaded.children().around(loaded.childrenOf().apply(field.parent(parent)));
        };
    }

    static <P> Wiring.Fetcher one(Class<P> parent, Loader<P> loader) {
        return field -> {
            Loaded loaded = field.batch().load(field, parent, loader);
            List<?> children = loaded.childrenOf().apply(field.parent(parent));
            return children.isEmpty() ? null : loaded.children().around(children.get(0));
        };
    }

    private Object around(Object value) {
        return DataFetcherResult.newResult().data(value).localContext(this).build();
    }

    private <P> Loaded load(Field field, Class<P> type, Loader<P> loader) {
        return byPlace.computeIfAbsent(field.place(), unused -> attempt(field, type, loader))
                .get();
    }

    /** A failure is kept too, so that it is not tried again for every row. */
    private <P> Supplier<Loaded> attempt(Field field, Class<P> type, Loader<P> loader) {
        try {
            List<P> parents = rows.stream().map(type::cast).toList();
            Function<P, List<?>> childrenOf = loader.load(field, view, parents);
            Set<Object> children = Collections.newSetFromMap(new IdentityHashMap<>());
            parents.forEach(parent -> children.addAll(childrenOf.apply(parent)));
            Loaded loaded = new Loaded(
                    parent -> childrenOf.apply(type.cast(parent)), new RowBatch(view, List.copyOf(children)));
            return () -> loaded;
        } catch (RuntimeException failure) {
            Refusal refusal = GraphQlReply.refusalOf(failure);
            return () -> {
                throw refusal;
            };
        }
    }
}
