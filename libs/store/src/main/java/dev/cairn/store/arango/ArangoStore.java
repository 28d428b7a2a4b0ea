package dev.cairn.store.arango;

import com.arangodb.ArangoDatabase;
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
import dev.cairn.store.spi.Rules;
import dev.cairn.store.spi.StoreUrl;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One service's store, in the database {@code <name in the URL>_<service>}. */
public final class ArangoStore implements Database {
    private static final int REBUILT_AT_ONCE = 200;

    private final Server server;
    private final ArangoDatabase database;
    private final Layout layout;
    private final Reads reads;

    private ArangoStore(Server server, String name) {
        this.server = server;
        database = server.driver().db(name);
        layout = new Layout(server, database);
        reads = new Reads(new Queries(database, null, server.url().searchLimit()));
        run(layout::create);
    }

    public static Database open(StoreUrl url, String service) {
        String prefix = url.database().isEmpty() ? "cairn" : url.database();
        if (!prefix.matches("[A-Za-z][A-Za-z0-9_-]{0,39}")) {
            throw StoreUrl.invalid("the database's name is a letter and up to 39 more letters, digits, _ or -");
        }
        Server server = new Server(url);
        try {
            return new ArangoStore(server, prefix + "_" + service);
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    @Override
    public <T> T transaction(Function<Documents, T> work) {
        return inTransaction(work::apply);
    }

    @Override
    public void define(Table table) {
        Rules.checkDefinition(table);
        Optional<Table> before = tables().stream()
                .filter(known -> known.name().equals(table.name()))
                .findAny();
        if (before.equals(Optional.of(table))) {
            return;
        }
        before.ifPresent(old -> Rules.checkChange(old, table));
        run(() -> {
            layout.prepare(table);
            return true;
        });
        if (before.isPresent()) {
            rebuild(table);
        }
        run(() -> layout.publish(table));
    }

    @Override
    public List<Table> tables() {
        return run(layout::tables);
    }

    @Override
    public Map<String, Document> get(Table table, Collection<String> keys) {
        return run(() -> reads.get(table, keys));
    }

    @Override
    public Page<Document> find(Table table, Query query) {
        return run(() -> reads.find(table, query));
    }

    @Override
    public long count(Table table, Filter filter) {
        return run(() -> reads.count(table, filter));
    }

    @Override
    public boolean anyMatch(Table table, Filter filter) {
        return run(() -> reads.anyMatch(table, filter));
    }

    @Override
    public List<Facet> facet(Table table, Filter filter, Value.Path path, int limit) {
        return run(() -> reads.facet(table, filter, path, limit));
    }

    @Override
    public Map<String, String> strings(Table table, Filter filter, Value.Path path) {
        return run(() -> reads.strings(table, filter, path));
    }

    @Override
    public Traversal.Result traverse(Table edges, Traversal traversal) {
        return transaction(in -> in.traverse(edges, traversal));
    }

    @Override
    public void drop() {
        run(database::drop);
    }

    @Override
    public void close() {
        server.close();
    }

    private void rebuild(Table table) {
        String cursor = null;
        do {
            cursor = rebuildPage(table, cursor).nextCursor();
        } while (cursor != null);
    }

    private Page<Document> rebuildPage(Table table, @Nullable String cursor) {
        return inTransaction(in -> {
            Page<Document> page = in.find(
                    table,
                    Query.where(Filter.EVERYTHING).limitedTo(REBUILT_AT_ONCE).after(cursor));
            in.rebuild(table, page.items());
            return page;
        });
    }

    private <T> T inTransaction(Function<Transaction, T> work) {
        return run(() -> new Transaction(server, database, layout).run(work));
    }

    private <T> T run(Supplier<T> work) {
        return Retries.untilSettled(() -> server.repeatable(work));
    }
}
