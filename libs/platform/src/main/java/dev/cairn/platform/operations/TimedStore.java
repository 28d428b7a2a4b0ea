package dev.cairn.platform.operations;

import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Timer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** Times what a service asks of its store, with the wait for a connection. A transaction counts once, as a whole. */
public final class TimedStore implements Store {
    private static final Meter.MeterProvider<Timer> TIMERS = RequestMetrics.histograms("cairn.store");

    private final Store store;

    public TimedStore(Store store) {
        this.store = store;
    }

    @Override
    public <T> T transaction(Function<Documents, T> work) {
        return timed("transaction", () -> store.transaction(work));
    }

    @Override
    public Map<String, Document> get(Table table, Collection<String> keys) {
        return timed("get", () -> store.get(table, keys));
    }

    @Override
    public void insert(Table table, List<Document> documents) {
        atomically(in -> in.insert(table, documents));
    }

    @Override
    public void replace(Table table, List<Document> documents) {
        atomically(in -> in.replace(table, documents));
    }

    @Override
    public void delete(Table table, Map<String, Long> revisionsByKey) {
        atomically(in -> in.delete(table, revisionsByKey));
    }

    @Override
    public Page<Document> find(Table table, Query query) {
        return timed("find", () -> store.find(table, query));
    }

    @Override
    public long count(Table table, Filter filter) {
        return timed("count", () -> store.count(table, filter));
    }

    @Override
    public boolean anyMatch(Table table, Filter filter) {
        return timed("find", () -> store.anyMatch(table, filter));
    }

    @Override
    public List<Facet> facet(Table table, Filter filter, Value.Path path, int limit) {
        return timed("facet", () -> store.facet(table, filter, path, limit));
    }

    @Override
    public Map<String, String> strings(Table table, Filter filter, Value.Path path) {
        return timed("find", () -> store.strings(table, filter, path));
    }

    @Override
    public Traversal.Result traverse(Table edges, Traversal traversal) {
        return timed("traverse", () -> store.traverse(edges, traversal));
    }

    @Override
    public void define(Table table) {
        store.define(table);
    }

    @Override
    public List<Table> tables() {
        return store.tables();
    }

    @Override
    public void close() {
        store.close();
    }

    private static <T> T timed(String operation, Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            TIMERS.withTag("operation", operation).record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        }
    }
}
