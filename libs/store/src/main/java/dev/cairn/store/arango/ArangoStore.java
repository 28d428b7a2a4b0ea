package dev.cairn.store.arango;

import com.arangodb.ArangoDatabase;
import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.spi.Database;
import dev.cairn.store.spi.Definition;
import dev.cairn.store.spi.Retries;
import dev.cairn.store.spi.Rules;
import dev.cairn.store.spi.Source;
import dev.cairn.store.spi.StoreUrl;
import dev.cairn.store.spi.Upgrade;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** One service's store, in the database {@code <name in the URL>_<service>}. */
public final class ArangoStore implements Database {
    private static final int REBUILT_AT_ONCE = 200;

    private final Server server;
    private final ArangoDatabase database;
    private final Layout layout;
    private final Queries queries;

    private ArangoStore(Server server, String name) {
        this.server = server;
        database = server.driver().db(name);
        layout = new Layout(server, database);
        queries = new Queries(database, null, server.url().searchLimit());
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
        List<Definition> catalogue = run(layout::definitions);
        Optional<Definition> before = Definition.of(table, catalogue);
        if (before.isPresent() && !before.get().differsFrom(table)) {
            return;
        }
        run(() -> {
            // All at once, as an older process would otherwise write to one table what it has misread in another.
            catalogue.stream()
                    .filter(Definition::isInOldFormat)
                    .map(Definition::table)
                    .forEach(layout::refuseOldWriters);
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
        return run(() -> new Reads(queries).get(table, keys));
    }

    @Override
    public <T> T withSource(Function<Source, T> work) {
        return run(() -> work.apply(new Reads(queries)));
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
        Upgrade.inPages(
                table,
                count(table, Filter.EVERYTHING),
                REBUILT_AT_ONCE,
                query -> inTransaction(in -> {
                    Page<Document> page = in.find(table, query);
                    in.rebuild(table, page.items());
                    return page;
                }));
    }

    private <T> T inTransaction(Function<Transaction, T> work) {
        return run(() -> new Transaction(server, database, layout).run(work));
    }

    private <T> T run(Supplier<T> work) {
        return Retries.untilSettled(() -> server.repeatable(work));
    }
}
