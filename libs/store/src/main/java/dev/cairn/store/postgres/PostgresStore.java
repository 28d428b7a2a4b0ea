package dev.cairn.store.postgres;

import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.Table;
import dev.cairn.store.spi.Database;
import dev.cairn.store.spi.Definition;
import dev.cairn.store.spi.Retries;
import dev.cairn.store.spi.Rules;
import dev.cairn.store.spi.Source;
import dev.cairn.store.spi.StoreUrl;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** One service's store, in the schema {@code cairn_<service>}. */
public final class PostgresStore implements Database {
    private final Pool pool;
    private final Runnable release;
    private final Schema schema;
    private volatile boolean closed;

    PostgresStore(Pool pool, String service, Runnable release) {
        this.pool = pool;
        this.release = release;
        schema = new Schema("cairn_" + service);
        requireUtf8();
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
        Rules.checkDefinition(table);
        Optional<Definition> before = Definition.of(table, catalogue());
        if (before.isPresent() && !before.get().differsFrom(table)) {
            return;
        }
        changeLayout(layout -> layout.define(table));
        if (before.isPresent()) {
            // Every row has been written again, and without this the table would keep the room of both.
            Retries.untilSettled(() -> run(session ->
                    session.withoutTimeLimits(() -> session.update(Sql.of("VACUUM FULL ?", schema.table(table))))));
        }
    }

    @Override
    public List<Table> tables() {
        return catalogue().stream().map(Definition::table).toList();
    }

    @Override
    public Map<String, Document> get(Table table, Collection<String> keys) {
        return run(session -> documents(session).get(table, keys));
    }

    @Override
    public <T> T withSource(Function<Source, T> work) {
        return run(session -> documents(session).withSource(work));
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

    private List<Definition> catalogue() {
        return run(session -> new Layout(session, schema).definitions());
    }

    private PostgresDocuments documents(Session session) {
        return new PostgresDocuments(session, schema);
    }

    private void changeLayout(Consumer<Layout> change) {
        Retries.untilSettled(() -> run(session -> session.withoutTimeLimits(() -> session.inTransaction(() -> {
            change.accept(new Layout(session, schema));
            return true;
        }))));
    }

    private void requireUtf8() {
        if (!run(session -> session.query(Sql.of("SHOW server_encoding"), row -> row.getString(1)))
                .contains("UTF8")) {
            throw pool.unavailable(new IllegalStateException("the database must have the encoding UTF8"));
        }
    }
}
