package dev.cairn.store.postgres;

import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal.Direction;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.spi.Clue;
import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Source;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Each statement leaves the planner one index to use, so that no plan depends on statistics. */
record PostgresSource(Session session, Schema schema, Deadline deadline) implements Source {
    /** The operator {@code &&} compares every pair, which beyond this is slower than hashing. */
    private static final int FEW_LABELS = 16;

    @Override
    public long size(Table table) {
        return session.search(Sql.of("SELECT count(*) FROM ?", schema.table(table)), deadline, row -> row.getLong(1))
                .get(0);
    }

    /** One look-up for each label, as the time that GIN takes for a list grows with its length times the hits. */
    @Override
    public List<String> labelled(Table table, Set<Integer> labels, int most) {
        return keys(Sql.of(
                "SELECT key FROM unnest(?) label, LATERAL (SELECT key FROM ? WHERE labels @> ARRAY[label] OFFSET 0) hit"
                        + " LIMIT ?",
                Sql.integers(labels),
                schema.table(table),
                most));
    }

    @Override
    public Batch read(Table table, List<String> keys) {
        return batch(
                session.search(select(table, Sql.keyIn(keys), Sql.of("key")), deadline, PostgresSource::row), false);
    }

    @Override
    public Batch read(Table table, Stretch stretch, int most) {
        List<Sql> columns = new ArrayList<>(List.of(Sql.of("key")));
        List<Sql> conditions = new ArrayList<>();
        if (stretch.field() != null) {
            Sql field = Rows.sorted(table, stretch.field());
            columns.add(0, field);
            Optional.ofNullable(stretch.least()).ifPresent(least -> conditions.add(Sql.of("? >= ?", field, least)));
            Optional.ofNullable(stretch.greatest()).ifPresent(last -> conditions.add(Sql.of("? <= ?", field, last)));
        }
        if (!stretch.after().isEmpty()) {
            conditions.add(Sql.of(
                    stretch.descending() ? "(?) < (?)" : "(?) > (?)",
                    Sql.join(", ", columns),
                    Sql.join(", ", stretch.after())));
        }
        stretch.clues().forEach(clue -> conditions.add(fits(clue)));
        Sql order = Sql.join(
                ", ",
                columns.stream()
                        .map(column -> Sql.of(stretch.descending() ? "? DESC" : "?", column))
                        .toList());
        Sql select = Sql.of("? LIMIT ?", select(table, Sql.all(conditions), order), most);
        List<Optional<Document>> rows = session.searchPlannedAfresh(select, deadline, PostgresSource::row);
        return batch(rows, rows.size() == most);
    }

    @Override
    public List<Document> leaving(Table edges, Collection<String> vertices, Direction direction, int most) {
        Sql select = Sql.of(
                "SELECT key, revision, body FROM ? WHERE ? = ANY (?) LIMIT ?",
                schema.table(edges),
                Rows.sorted(edges, direction.near()),
                Sql.keys(vertices),
                most);
        return session.search(select, deadline, Rows::read);
    }

    /** The server meets each vertex once, breadth first, and only as far as the limit. */
    @Override
    public List<String> ahead(Table edges, Collection<String> vertices, Direction direction, int most) {
        return keys(Sql.of(
                """
                WITH RECURSIVE walk (vertex) AS (
                  SELECT unnest(?) COLLATE "C"
                  UNION
                  SELECT far FROM walk, LATERAL (SELECT ? AS far FROM ? WHERE ? = vertex OFFSET 0) edge)
                SELECT vertex FROM walk LIMIT ?""",
                Sql.keys(vertices),
                Rows.sorted(edges, direction.far()),
                schema.table(edges),
                Rows.sorted(edges, direction.near()),
                most));
    }

    private List<String> keys(Sql select) {
        return session.search(select, deadline, row -> Keys.unescape(row.getString(1)));
    }

    /** A row beyond the bytes of a batch comes without its body. */
    private Sql select(Table table, Sql condition, Sql order) {
        return Sql.of("""
                SELECT key, revision,
                  CASE WHEN sum(octet_length(body)) OVER (ORDER BY ? ROWS UNBOUNDED PRECEDING) - octet_length(body) < ?
                  THEN body END
                FROM ? WHERE ? ORDER BY ?""", order, BATCH_BYTES, schema.table(table), condition, order);
    }

    /** {@code IS TRUE} hides the condition from the indexes. */
    private static Sql fits(Clue clue) {
        String labels = clue.labels().size() <= FEW_LABELS
                ? "labels && ?"
                : "EXISTS (SELECT FROM unnest(labels) label WHERE label = ANY (?))";
        return Sql.of("(key = ANY (?) OR " + labels + ") IS TRUE", Sql.keys(clue.keys()), Sql.integers(clue.labels()));
    }

    private static Optional<Document> row(ResultSet row) throws SQLException {
        return row.getBytes(3) == null ? Optional.empty() : Optional.of(Rows.read(row));
    }

    private static Batch batch(List<Optional<Document>> rows, boolean atLimit) {
        List<Document> documents = rows.stream().flatMap(Optional::stream).toList();
        return new Batch(documents, atLimit || documents.size() < rows.size());
    }
}
