package dev.cairn.store.postgres;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.toMap;

import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.DuplicateKeyException;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Table;
import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Searching;
import dev.cairn.store.spi.Source;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** The port on one connection. Writes rely on the transaction around them to undo a part that went through. */
final class PostgresDocuments implements Documents, Searching {

    private final Session session;
    private final Schema schema;

    PostgresDocuments(Session session, Schema schema) {
        this.session = session;
        this.schema = schema;
    }

    @Override
    public Map<String, Document> get(Table table, Collection<String> keys) {
        Sql select = Sql.of("SELECT key, revision, body FROM ? WHERE ?", schema.table(table), Sql.keyIn(keys));
        return session.query(select, Rows::read).stream().collect(toMap(Document::key, identity()));
    }

    /** With {@code DO NOTHING}, a key taken since the snapshot is a conflict to retry, and not an error. */
    @Override
    public void insert(Table table, List<Document> documents) {
        int inserted = session.update(Sql.of(
                "INSERT INTO ? (key, revision, labels, sorted, body)"
                        + " SELECT key, revision, labels::int[], sorted::text[], body FROM ? ON CONFLICT DO NOTHING",
                schema.table(table),
                Rows.of(table, documents)));
        if (inserted < documents.size()) {
            throw session.fail(new DuplicateKeyException(table));
        }
    }

    @Override
    public void replace(Table table, List<Document> documents) {
        int replaced = session.update(Sql.of("""
                UPDATE ? old
                SET revision = new.revision, labels = new.labels::int[], sorted = new.sorted::text[], body = new.body
                FROM ? WHERE old.key = new.key AND old.revision = new.revision - 1""", schema.table(table), Rows.of(table, documents)));
        if (replaced < documents.size()) {
            throw session.fail(new StaleRevisionException(table));
        }
    }

    @Override
    public void delete(Table table, Map<String, Long> revisionsByKey) {
        Map<String, Long> sorted = new TreeMap<>(revisionsByKey);
        int deleted = session.update(Sql.of(
                "DELETE FROM ? old USING unnest(?, ?::bigint[]) gone (key, revision)"
                        + " WHERE old.key = gone.key AND old.revision = gone.revision",
                schema.table(table),
                Sql.texts(sorted.keySet().stream().map(Keys::escape).toList()),
                sorted.values().stream().mapToLong(Long::longValue).toArray()));
        if (deleted < sorted.size()) {
            throw session.fail(new StaleRevisionException(table));
        }
    }

    @Override
    public <T> T withSource(Function<Source, T> work) {
        try {
            return work.apply(new PostgresSource(session, schema, session.searchDeadline()));
        } catch (QueryRefusedException e) {
            throw session.fail(e);
        }
    }
}
