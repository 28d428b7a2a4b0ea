package dev.cairn.store.postgres;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.toMap;

import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.DuplicateKeyException;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Traversal;
import dev.cairn.store.query.Value;
import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Rules;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The port on one connection. Writes rely on the transaction around them to undo a part that went through. */
final class PostgresDocuments implements Documents {
    /** A page this slow may have been planned from a sample older than a burst of writes, and a new one costs far less. */
    private static final Duration SLOW_PAGE = Duration.ofMillis(250);

    private final Session session;
    private final Schema schema;
    private final Map<String, Sample> samples;

    private record Hit(Document document, Supplier<String> cursor) {}

    PostgresDocuments(Session session, Schema schema, Map<String, Sample> samples) {
        this.session = session;
        this.schema = schema;
        this.samples = samples;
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
                "INSERT INTO ? SELECT key, revision, fields::jsonb, terms::tsvector, body FROM ? ON CONFLICT DO NOTHING",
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
                SET revision = new.revision, fields = new.fields::jsonb, terms = new.terms::tsvector, body = new.body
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
    public Page<Document> find(Table table, Query query) {
        Rules.checkLimit(query.limit());
        Deadline deadline = session.searchDeadline();
        Deadline slow = Deadline.after(SLOW_PAGE);
        OrderSql order = new OrderSql(new ValueSql(schema, table), query);
        List<Optional<Hit>> rows = List.of();
        for (Sql attempt : search(table, query.filter()).page(query, order)) {
            rows = session.search(
                    attempt,
                    deadline,
                    row -> row.getBytes(3) == null
                            ? Optional.empty()
                            : Optional.of(new Hit(Rows.read(row), order.cursorAt(row))));
            if (rows.size() > query.limit()) {
                break;
            }
        }
        if (slow.hasPassed()) {
            Optional.ofNullable(samples.get(table.name())).ifPresent(Sample::expire);
        }
        List<Hit> hits =
                rows.stream().limit(query.limit()).flatMap(Optional::stream).toList();
        return new Page<>(
                hits.stream().map(Hit::document).toList(),
                hits.size() < rows.size() ? hits.get(hits.size() - 1).cursor().get() : null);
    }

    @Override
    public long count(Table table, Filter filter) {
        return session.search(search(table, filter).count(), session.searchDeadline(), row -> row.getLong(1))
                .get(0);
    }

    @Override
    public boolean anyMatch(Table table, Filter filter) {
        return session.search(search(table, filter).anyMatch(), session.searchDeadline(), row -> row.getBoolean(1))
                .get(0);
    }

    @Override
    public List<Facet> facet(Table table, Filter filter, Value.Path path, int limit) {
        return session.search(
                search(table, filter).facet(path, limit),
                session.searchDeadline(),
                row -> new Facet(Scalars.seen(Json.parse(row.getString(1))), row.getLong(2)));
    }

    @Override
    public Map<String, String> strings(Table table, Filter filter, Value.Path path) {
        return session
                .search(
                        search(table, filter).strings(path),
                        session.searchDeadline(),
                        row -> Map.entry(Keys.unescape(row.getString(1)), row.getString(2)))
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public Traversal.Result traverse(Table edges, Traversal traversal) {
        Table vertices = Rules.verticesOf(edges, new Layout(session, schema).tables());
        Walk walk = new Walk(traversal);
        session.stream(walk.statement(schema, edges, vertices), walk::follow);
        return walk.result();
    }

    Search search(Table table, Filter filter) {
        return new Search(new ValueSql(schema, table), filter, () -> sample(table));
    }

    private Sample sample(Table table) {
        Sample sample = samples.get(table.name());
        if (sample == null || sample.claimRenewal()) {
            sample = Sample.take(session, schema.table(table));
            samples.put(table.name(), sample);
        }
        return sample;
    }
}
