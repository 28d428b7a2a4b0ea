package dev.cairn.store.spi;

import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal;
import java.util.List;
import java.util.Map;

/** A store as its owner sees it. A write outside a transaction is a transaction of its own. */
public interface Database extends Store, Searching {
    /** Removes the store and all that it holds. */
    void drop();

    /** A walk takes many reads, which must all see one graph. */
    @Override
    default Traversal.Result traverse(Table edges, Traversal traversal) {
        return transaction(in -> in.traverse(edges, traversal));
    }

    @Override
    default void insert(Table table, List<Document> documents) {
        atomically(in -> in.insert(table, documents));
    }

    @Override
    default void replace(Table table, List<Document> documents) {
        atomically(in -> in.replace(table, documents));
    }

    @Override
    default void delete(Table table, Map<String, Long> revisionsByKey) {
        atomically(in -> in.delete(table, revisionsByKey));
    }
}
