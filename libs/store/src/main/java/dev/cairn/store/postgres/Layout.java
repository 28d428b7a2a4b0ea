package dev.cairn.store.postgres;

import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Rules;
import java.util.List;
import java.util.Optional;

/** Creates and changes what is in a schema. Each method needs a transaction of its own, except {@link #tables}. */
final class Layout {
    private static final int REBUILT_AT_ONCE = 200;

    /** Terms wait in a list of this many kilobytes, which every search reads, to enter the index together. */
    private static final int PENDING_TERMS = 256;

    private final Session session;
    private final Schema schema;
    private final Sql catalogue;

    Layout(Session session, Schema schema) {
        this.session = session;
        this.schema = schema;
        catalogue = schema.member("$tables");
    }

    void create() {
        lock();
        if (isMissing(Sql.of("to_regnamespace(?)", schema.name()))) {
            session.update(Sql.of("CREATE SCHEMA " + schema.name()));
        }
        if (isMissing(Sql.of("to_regclass(?)", catalogue.text()))) {
            session.update(Sql.of(
                    "CREATE TABLE ? (name text COLLATE \"C\" PRIMARY KEY, format int NOT NULL, definition text NOT NULL)",
                    catalogue));
            session.update(Arithmetic.definition(schema));
        }
    }

    void drop() {
        lock();
        session.update(Sql.of("DROP SCHEMA IF EXISTS " + schema.name() + " CASCADE"));
    }

    List<Table> tables() {
        return session.query(
                Sql.of("SELECT format, definition FROM ? ORDER BY name", catalogue),
                row -> Rules.readDefinition(row.getInt(1), row.getString(2)));
    }

    void define(Table table) {
        Rules.checkDefinition(table);
        lock();
        Optional<Table> before = tables().stream()
                .filter(known -> known.name().equals(table.name()))
                .findAny();
        if (before.equals(Optional.of(table))) {
            return;
        }
        if (before.isEmpty()) {
            createTable(table);
        } else {
            Rules.checkChange(before.get(), table);
            session.update(Sql.of("LOCK TABLE ?", schema.table(table)));
            dropIndexes(table);
            rebuildRows(table);
        }
        createIndexes(table);
        session.update(Sql.of(
                "INSERT INTO ? VALUES (?, ?, ?) ON CONFLICT (name) DO UPDATE SET definition = excluded.definition",
                catalogue,
                table.name(),
                Rules.FORMAT,
                Json.write(table)));
    }

    /** One change at a time, each seeing what the one before it did. */
    private void lock() {
        session.update(Sql.of("SET TRANSACTION ISOLATION LEVEL READ COMMITTED"));
        session.liftTimeLimits();
        session.update(Sql.of("SELECT pg_advisory_xact_lock(?)", schema.name().hashCode()));
    }

    private boolean isMissing(Sql object) {
        return session.query(Sql.of("SELECT ? IS NULL", object), row -> row.getBoolean(1))
                .get(0);
    }

    /** A row that fits a page is kept whole and uncompressed, as searches read it often. */
    private void createTable(Table table) {
        session.update(Sql.of("""
                CREATE TABLE ? (
                    key text COLLATE "C" CONSTRAINT ? PRIMARY KEY,
                    revision bigint NOT NULL,
                    fields jsonb NOT NULL,
                    terms tsvector NOT NULL,
                    body text NOT NULL
                ) WITH (toast_tuple_target = 8160)""", schema.table(table), indexName(table, "key")));
        session.update(Sql.of(
                "ALTER TABLE ? ALTER terms SET STATISTICS 0, ALTER fields SET STATISTICS 0,"
                        + " ALTER body SET STATISTICS 0",
                schema.table(table)));
    }

    private void createIndexes(Table table) {
        if (!table.searchable().isEmpty() || !table.text().isEmpty()) {
            createIndex(
                    table, "terms", Sql.of("USING gin (terms) WITH (gin_pending_list_limit = " + PENDING_TERMS + ")"));
        }
        for (int i = 0; i < table.ordered().size(); i++) {
            createIndex(
                    table,
                    "order" + i,
                    Sql.of("(?, key)", Schema.ordered(table.ordered().get(i))));
        }
        if (table.vertices() != null) {
            createIndex(table, "from", Sql.of("(?)", Schema.end("from")));
            createIndex(table, "to", Sql.of("(?)", Schema.end("to")));
        }
    }

    private void createIndex(Table table, String purpose, Sql definition) {
        session.update(Sql.of("CREATE INDEX ? ON ? ?", indexName(table, purpose), schema.table(table), definition));
    }

    /** Indexes that an operator has added stay. */
    private void dropIndexes(Table table) {
        Sql ours = Sql.of(
                "SELECT indexname FROM pg_indexes WHERE schemaname = ? AND tablename = ? AND indexname ~ ?",
                schema.name(),
                table.name(),
                "^\\w+\\$(terms|order\\d+|from|to)$");
        session.query(ours, row -> row.getString(1))
                .forEach(index -> session.update(Sql.of("DROP INDEX ?", schema.member(index))));
    }

    private void rebuildRows(Table table) {
        String after = "";
        while (true) {
            List<Document> batch = session.query(
                    Sql.of(
                            "SELECT key, revision, body FROM ? WHERE key > ? ORDER BY key LIMIT ?",
                            schema.table(table),
                            after,
                            REBUILT_AT_ONCE),
                    Rows::read);
            if (batch.isEmpty()) {
                return;
            }
            session.update(Sql.of(
                    "UPDATE ? old SET fields = new.fields::jsonb, terms = new.terms::tsvector FROM ?"
                            + " WHERE old.key = new.key",
                    schema.table(table),
                    Rows.of(table, batch)));
            after = Keys.escape(batch.get(batch.size() - 1).key());
        }
    }

    private static Sql indexName(Table table, String purpose) {
        return Sql.of("\"" + table.name() + "$" + purpose + "\"");
    }
}
