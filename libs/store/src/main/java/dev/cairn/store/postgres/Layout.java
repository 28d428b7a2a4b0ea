package dev.cairn.store.postgres;

import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.query.Page;
import dev.cairn.store.spi.Definition;
import dev.cairn.store.spi.Projection;
import dev.cairn.store.spi.Upgrade;
import java.util.List;
import java.util.Optional;

/** Creates and changes what is in a schema. Each method needs a transaction of its own, except {@link #definitions}. */
final class Layout {
    private static final int REBUILT_AT_ONCE = 1000;

    /** Labels wait in a list of this many kilobytes, which every look-up reads, to enter the index together. */
    private static final int PENDING_LABELS = 64;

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
        }
    }

    void drop() {
        lock();
        session.update(Sql.of("DROP SCHEMA IF EXISTS " + schema.name() + " CASCADE"));
    }

    List<Definition> definitions() {
        return session.query(
                Sql.of("SELECT format, definition FROM ? ORDER BY name", catalogue),
                row -> Definition.read(row.getInt(1), row.getString(2)));
    }

    void define(Table table) {
        lock();
        Optional<Definition> before = Definition.of(table, definitions());
        if (before.isEmpty()) {
            createTable(table);
        } else if (before.get().differsFrom(table)) {
            session.update(Sql.of("LOCK TABLE ?", schema.table(table)));
            dropIndexes(table);
            if (before.get().isInOldFormat()) {
                replaceColumns(table);
            }
            rebuildRows(table);
        } else {
            return;
        }
        session.update(Sql.of(
                "ALTER TABLE ? ALTER labels SET STATISTICS 0, ALTER sorted SET STATISTICS 0, ALTER body SET STATISTICS 0",
                schema.table(table)));
        createIndexes(table);
        session.update(Sql.of(
                "INSERT INTO ? VALUES (?, ?, ?)"
                        + " ON CONFLICT (name) DO UPDATE SET format = excluded.format, definition = excluded.definition",
                catalogue,
                table.name(),
                Definition.FORMAT,
                Json.write(table)));
    }

    /** One change at a time, each seeing what the one before it did. */
    private void lock() {
        session.update(Sql.of("SET TRANSACTION ISOLATION LEVEL READ COMMITTED"));

        session.update(Sql.of("SELECT pg_advisory_xact_lock(?)", schema.name().hashCode()));
    }

    private boolean isMissing(Sql object) {
        return session.query(Sql.of("SELECT ? IS NULL", object), row -> row.getBoolean(1))
                .get(0);
    }

    /** A row that fits a page is kept whole and uncompressed, as each page of a search reads many. */
    private void createTable(Table table) {
        session.update(Sql.of("""
                CREATE TABLE ? (
                    key text COLLATE "C" CONSTRAINT ? PRIMARY KEY,
                    revision bigint NOT NULL,
                    body text NOT NULL,
                    labels int[] NOT NULL,
                    sorted text[] COLLATE "C" NOT NULL
                ) WITH (toast_tuple_target = 8160)""", schema.table(table), indexName(table, "key")));
    }

    /** From format 1, whose inserts, updates and searches all name a column that goes here, and so fail from now on. */
    private void replaceColumns(Table table) {
        session.update(Sql.of("""
                ALTER TABLE ? DROP fields, DROP terms,
                    ADD labels int[] NOT NULL DEFAULT '{}', ADD sorted text[] COLLATE "C" NOT NULL DEFAULT '{}'""", schema.table(table)));
        session.update(Sql.of("DROP FUNCTION IF EXISTS ?", schema.member("$calculate")));
    }

    private void createIndexes(Table table) {
        if (Projection.hasLabels(table)) {
            createIndex(
                    table,
                    "labels",
                    Sql.of("USING gin (labels) WITH (gin_pending_list_limit = " + PENDING_LABELS + ")"));
        }
        for (int i = 0; i < table.ordered().size(); i++) {
            createIndex(
                    table,
                    "order" + i,
                    Sql.of("(?, key)", Rows.sorted(table, table.ordered().get(i))));
        }
        if (table.vertices() != null) {
            createIndex(table, "from", Sql.of("(?)", Rows.sorted(table, "from")));
            createIndex(table, "to", Sql.of("(?)", Rows.sorted(table, "to")));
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
                "^\\w+\\$(terms|labels|order\\d+|from|to)$");
        session.query(ours, row -> row.getString(1))
                .forEach(index -> session.update(Sql.of("DROP INDEX ?", schema.member(index))));
    }

    /** A row that would come out the same is left alone. */
    private void rebuildRows(Table table) {
        PostgresDocuments documents = new PostgresDocuments(session, schema);
        long total = session.query(Sql.of("SELECT count(*) FROM ?", schema.table(table)), row -> row.getLong(1))
                .get(0);
        Upgrade.inPages(table, total, REBUILT_AT_ONCE, query -> {
            Page<Document> page = documents.find(table, query);
            session.update(Sql.of("""
                    UPDATE ? old SET labels = new.labels::int[], sorted = new.sorted::text[] FROM ?
                    WHERE old.key = new.key AND (old.labels, old.sorted) <> (new.labels::int[], new.sorted::text[])""", schema.table(table), Rows.of(table, page.items())));
            return page;
        });
    }

    private static Sql indexName(Table table, String purpose) {
        return Sql.of("\"" + table.name() + "$" + purpose + "\"");
    }
}
