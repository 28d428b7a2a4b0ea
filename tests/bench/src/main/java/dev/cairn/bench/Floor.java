package dev.cairn.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;

/**
 * What PostgreSQL does with nothing in front of it: Cairn's own rows, ready made, are written to a table with the same
 * indexes, by as many clients in batches as large.
 */
final class Floor implements AutoCloseable {
    private static final int ROWS_IN_MEMORY = 100_000;
    private static final int COLUMNS = 4;
    private static final String INSERT = """
            INSERT INTO floor (key, revision, fields, terms, body)
            SELECT key, 1, fields::jsonb, terms::tsvector, body
            FROM unnest(?::text[], ?::text[], ?::text[], ?::text[]) new (key, fields, terms, body)""";

    private static final String INSERT_ONE =
            "INSERT INTO floor (key, revision, fields, terms, body) VALUES (?, 1, ?::jsonb, ?::tsvector, ?)";

    private final BlockingQueue<Connection> connections = new ArrayBlockingQueue<>(Load.CLIENTS);

    Floor(Postgres postgres) {
        postgres.execute("CREATE TABLE floor (LIKE cairn_data.records INCLUDING ALL) WITH (toast_tuple_target = 8160)");
        postgres.execute("CHECKPOINT");
        Stream.generate(postgres::connect).limit(Load.CLIENTS).forEach(connections::add);
    }

    void measure(List<String> keys, Report.Column figures) {
        double seconds = 0;
        List<List<String>> rows = List.of();
        for (int from = 0; from < keys.size(); from += ROWS_IN_MEMORY) {
            List<List<String>> chunk = rowsOf(keys.subList(from, Math.min(keys.size(), from + ROWS_IN_MEMORY)));
            seconds += Load.each(
                            chunk.size() / Cairn.BATCH,
                            Cairn.BATCH_CLIENTS,
                            batch -> insert(chunk.subList(batch * Cairn.BATCH, (batch + 1) * Cairn.BATCH)))
                    .seconds();
            rows = chunk;
        }
        figures.put(Figure.INGEST, keys.size() / seconds);
        figures.put(Figure.READ, Load.rate(call -> read(keys.get((int) (call * 7919L % keys.size())))));
        List<List<String>> spare = rows;
        figures.put(
                Figure.CREATE,
                Load.rate(call -> insertOne("single-" + (1_000_000_000 + call), spare.get(call % spare.size()))));
    }

    @Override
    public void close() throws SQLException {
        for (Connection connection : connections) {
            connection.close();
        }
    }

    private List<List<String>> rowsOf(List<String> keys) {
        return run(
                "SELECT key, fields, terms, body FROM cairn_data.records WHERE key = ANY (?) ORDER BY key", select -> {
                    select.setObject(1, keys.toArray(String[]::new));
                    List<List<String>> rows = new ArrayList<>();
                    try (ResultSet row = select.executeQuery()) {
                        while (row.next()) {
                            rows.add(List.of(row.getString(1), row.getString(2), row.getString(3), row.getString(4)));
                        }
                    }
                    return rows;
                });
    }

    private void insert(List<List<String>> rows) {
        int inserted = run(INSERT, insert -> {
            for (int i = 0; i < COLUMNS; i++) {
                int column = i;
                insert.setObject(
                        column + 1, rows.stream().map(row -> row.get(column)).toArray(String[]::new));
            }
            return insert.executeUpdate();
        });
        Verify.that(inserted == rows.size(), "every row", "an insert");
    }

    private void insertOne(String key, List<String> row) {
        int inserted = run(INSERT_ONE, insert -> {
            for (int column = 0; column < COLUMNS; column++) {
                insert.setString(column + 1, column == 0 ? key : row.get(column));
            }
            return insert.executeUpdate();
        });
        Verify.that(inserted == 1, "its row", key);
    }

    private void read(String key) {
        boolean found = run("SELECT body FROM floor WHERE key = ?", select -> {
            select.setString(1, key);
            try (ResultSet row = select.executeQuery()) {
                return row.next() && row.getString(1).contains(key);
            }
        });
        Verify.that(found, "its row", key);
    }

    private interface StatementWork<T> {
        T on(PreparedStatement statement) throws SQLException;
    }

    private <T> T run(String sql, StatementWork<T> work) {
        Connection connection = connections.remove();
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            return work.on(statement);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        } finally {
            connections.add(connection);
        }
    }
}
