package dev.cairn.store.postgres;

import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.Table;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Traversal;
import dev.cairn.store.query.Value;
import dev.cairn.store.spi.Database;
import dev.cairn.store.spi.Retries;
import dev.cairn.store.spi.StoreUrl;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** One service's store, in the schema {@code cairn_<service>}. */
public final class PostgresStore implements Database {
    private final Pool pool;
    private final Runnable release;
    private final Schema schema;
    private final Map<String, Sample> samples = new ConcurrentHashMap<>();
    private volatile boolean closed;

    PostgresStore(Pool pool, String service, Runnable release) {
        this.pool = pool;
        this.release = release;
        schema = new Schema("cairn_" + service, pool.run(this::unicodeCollation));
        changeLayout(Layout::create);
    }

    public static Database open(StoreUrl url, String service) {
        Pool pool = new Pool(url);
        try {
            return new PostgresStore(pool, service, pool::close);
        } catch (RuntimeException e) {
            pool.close();
            throw e;
        }
    }

    @Override
    public <T> T transaction(Function<Documents, T> work) {
        return Retries.untilSettled(() -> run(session -> session.inTransaction(() -> work.apply(documents(session)))));
    }

    @Override
    public void define(Table table) {
        changeLayout(layout -> layout.define(table));
        samples.remove(table.name());
    }

    @Override
    public List<Table> tables() {
        return run(session -> new Layout(session, schema).tables());
    }

    @Override
    public Map<String, Document> get(Table table, Collection<String> keys) {
        return run(session -> documents(session).get(table, keys));
    }

    @Override
    public Page<Document> find(Table table, Query query) {
        return run(session -> documents(session).find(table, query));
    }

    @Override
    public long count(Table table, Filter filter) {
        return run(session -> documents(session).count(table, filter));
    }

    @Override
    public boolean anyMatch(Table table, Filter filter) {
        return run(session -> documents(session).anyMatch(table, filter));
    }

    @Override
    public List<Facet> facet(Table table, Filter filter, Value.Path path, int limit) {
        return run(session -> documents(session).facet(table, filter, path, limit));
    }

    @Override
    public Map<String, String> strings(Table table, Filter filter, Value.Path path) {
        return run(session -> documents(session).strings(table, filter, path));
    }

    @Override
    public Traversal.Result traverse(Table edges, Traversal traversal) {
        return transaction(in -> in.traverse(edges, traversal));
    }

    @Override
    public void drop() {
        changeLayout(Layout::drop);
    }

    @Override
    public void close() {
        closed = true;
        release.run();
    }

    <T> T run(Function<Session, T> work) {
        if (closed) {
            throw pool.unavailable(new IllegalStateException("the store has been closed"));
        }
        return pool.run(work);
    }

    PostgresDocuments documents(Session session) {
        return new PostgresDocuments(session, schema, samples);
    }

    private void changeLayout(Consumer<Layout> change) {
        Retries.untilSettled(() -> run(session -> session.inTransaction(() -> {
            change.accept(new Layout(session, schema));
            return true;
        })));
    }

    private String unicodeCollation(Session session) {
        Sql best = Sql.of("""
                SELECT collname FROM pg_collation
                WHERE collname IN ('pg_unicode_fast', 'und-x-icu') AND current_setting('server_encoding') = 'UTF8'
                ORDER BY collname""");
        return session.query(best, row -> row.getString(1)).stream()
                .findFirst()
                .orElseThrow(() -> pool.unavailable(new IllegalStateException(
                        "the database must have the encoding UTF8, on PostgreSQL 18 or on an older one with ICU")));
    }
}
