package dev.cairn.store.arango;

import com.arangodb.ArangoDBException;
import com.arangodb.ArangoDatabase;
import com.arangodb.model.StreamTransactionOptions;
import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.Table;
import dev.cairn.store.spi.Retries;
import dev.cairn.store.spi.Searching;
import dev.cairn.store.spi.Source;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One attempt at a stream transaction. ArangoDB keeps it open after a failed step, so a failure is remembered here. */
final class Transaction implements Documents, Searching {
    private static final int LOCK_SECONDS = 5;
    private static final int COMMIT_ATTEMPTS = 3;
    private static final Duration BETWEEN_COMMITS = Duration.ofMillis(200);

    private final Server server;
    private final ArangoDatabase database;
    private final Layout layout;
    private final List<Table> declared;
    private final String id;
    private final Queries queries;
    private final Writes writes;
    private @Nullable RuntimeException failure;

    /** Declares every table, as nobody knows yet which will be written. That shuts out no other transaction. */
    Transaction(Server server, ArangoDatabase database, Layout layout) {
        this.server = server;
        this.database = database;
        this.layout = layout;
        declared = layout.lastSeen();
        id = database.beginStreamTransaction(new StreamTransactionOptions()
                        .writeCollections(declared.stream().map(Table::name).toArray(String[]::new))
                        .lockTimeout(LOCK_SECONDS)
                        .waitForSync(true))
                .getId();
        queries = new Queries(database, id, server.url().searchLimit());

        writes = new Writes(queries);
    }

    /** An {@link ArangoDBException} from here means that nothing was committed. */
    <T> T run(Function<Transaction, T> work) {
        T result;
        try {
            result = work.apply(this);
            if (failure != null) {
                throw failure;
            }
        } catch (RuntimeException | Error e) {
            abort(e);
            throw e;
        }
        commit();
        return result;
    }

    @Override
    public Map<String, Document> get(Table table, Collection<String> keys) {
        return step(() -> new Reads(queries).get(table, keys));
    }

    @Override
    public void insert(Table table, List<Document> documents) {
        write(table, documents, () -> writes.insert(table, documents));
    }

    @Override
    public void replace(Table table, List<Document> documents) {
        write(table, documents, () -> writes.replace(table, documents, 1));
    }

    /** Stores the documents again at their own revisions, as this definition sees them. */
    void rebuild(Table table, List<Document> documents) {
        write(table, documents, () -> writes.replace(table, documents, 0));
    }

    @Override
    public void delete(Table table, Map<String, Long> revisionsByKey) {
        write(table, revisionsByKey.keySet(), () -> writes.delete(table, revisionsByKey));
    }

    @Override
    public <T> T withSource(Function<Source, T> work) {
        return step(() -> work.apply(new Reads(queries)));
    }

    private void write(Table table, Collection<?> items, Runnable write) {
        step(() -> {
            if (!isIn(declared, table)) {
                RuntimeException unknown = new IllegalStateException("The table " + table.name() + " is not defined");
                throw isIn(layout.tables(), table) ? new Retries.Conflict(unknown) : unknown;
            }
            if (!items.isEmpty()) {
                write.run();
            }
            return true;
        });
    }

    private static boolean isIn(List<Table> tables, Table table) {
        return tables.stream().anyMatch(known -> known.name().equals(table.name()));
    }

    private <T> T step(Supplier<T> operation) {
        try {
            return operation.get();
        } catch (RuntimeException e) {
            if (failure == null) {
                failure = e;
            }
            throw failure;
        }
    }

    /** A commit whose answer is lost is sent again, which is safe. The work itself is then never run again. */
    private void commit() {
        for (int attempt = 1; ; attempt++) {
            try {
                database.commitStreamTransaction(id);
                return;
            } catch (ArangoDBException e) {
                boolean unanswered = Errors.isUnanswered(e);
                if (attempt == 1 && !unanswered && Errors.number(e) != Errors.NO_TRANSACTION) {
                    abort(e);
                    throw server.explain(e);
                }
                if (!unanswered || attempt == COMMIT_ATTEMPTS) {
                    throw server.unavailable("a commit was not confirmed, so its writes may or may not be stored", e);
                }
                Retries.pause(BETWEEN_COMMITS);
            }
        }
    }

    /** If this fails too, the server aborts the transaction once it has been idle for a minute. */
    private void abort(Throwable reason) {
        try {
            database.abortStreamTransaction(id);
        } catch (ArangoDBException e) {
            reason.addSuppressed(e);
        }
    }
}
