package dev.cairn.store;

import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import java.util.function.Function;

/** A table of one record type that any transaction, or none, may write. */
public final class Repository<T> extends GuardedRepository<T, Documents> {
    public Repository(Table table, Class<T> type, Function<T, String> keyOf) {
        super(table, type, keyOf);
    }

    /** Deletes a page at a time, each in a transaction of its own, so any number of replicas may run it at once. */
    public void deleteMatching(Store store, Filter filter) {
        boolean more = true;
        while (more) {
            more = store.transaction(transaction -> {
                Page<Stored<T>> page = find(transaction, Query.where(filter).limitedTo(SCAN_PAGE));
                deleteAll(transaction, page.items());
                return page.nextCursor() != null;
            });
        }
    }
}
