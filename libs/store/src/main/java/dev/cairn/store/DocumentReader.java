package dev.cairn.store;

import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * Reads, on a {@link Store} or inside one of its transactions. Each sees every write that returned before it or its
 * transaction began.
 *
 * <p>Any method may throw {@link StoreUnavailableException}, and a search {@link QueryRefusedException}. Inside a
 * transaction, an exception must not be caught: it ends the transaction.
 */
public interface DocumentReader {
    /** Those of the documents that exist, by key. */
    Map<String, Document> get(Table table, Collection<String> keys);

    /**
     * One page of matches. It ends early, with a cursor, once it holds {@link Page#MAX_BYTES}. A document that does not
     * change is met exactly once on the way through the pages, whatever else is written meanwhile.
     */
    Page<Document> find(Table table, Query query);

    long count(Table table, Filter filter);

    /** Stops at the first match, wherever that is. */
    boolean anyMatch(Table table, Filter filter);

    /**
     * The commonest scalar values at a path among the matches, commonest first and then in sort order. An array counts
     * each of its distinct scalar elements once.
     */
    List<Facet> facet(Table table, Filter filter, Value.Path path, int limit);

    /**
     * By key, the string that each match has at a path, as searches see it. Cheaper than binding whole documents. It
     * has no pages, so the filter must list its keys.
     */
    Map<String, String> strings(Table table, Filter filter, Value.Path path);

    /** Every edge that the walk follows, each once, in time linear in their number, on graphs with cycles too. */
    Traversal.Result traverse(Table edges, Traversal traversal);
}
