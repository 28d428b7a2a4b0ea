package dev.cairn.store;

import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.function.Function;

/** A table of one record type that any transaction, or none, may write. */
public final class Repository<T> extends GuardedRepository<T, Documents> {
    public Repository(Table table, Class<T> type, Function<T, String> keyOf) {
        super(table, type, keyOf);
    }

    /** Deletes a page at a time, each in a transaction of its own, so any number of replicas may run it at once. */
    public void deleteMatching(Store store, Filter filter) {
        // A limit on an ordered field, such as an expiry, is best followed in that field's order.
        List<Sort> order = table().ordered().stream()
                .filter(field -> filter instanceof Filter.Compare compare
                        && compare.left().equals(Path.of(field)))
                .map(Sort::ascending)
                .toList();
        boolean more = true;
        while (more) {
            more = store.transaction(transaction -> {
                Page<Stored<T>> page = find(transaction, new Query(filter, order, SCAN_PAGE, null));
                deleteAll(transaction, page.items());
                return page.nextCursor() != null;
            });
        }
    }
}
