package dev.cairn.store.postgres;

import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.query.Traversal;
import dev.cairn.store.spi.Keys;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One traversal. The server meets each vertex once, breadth first, and only as far as its rows are read. Depth is counted
 * here, since a depth in the recursion would make it meet a vertex again for each length of path to it.
 */
final class Walk {
    private final Traversal traversal;
    private final Map<String, Integer> depths = new HashMap<>();
    private final List<Document> followed = new ArrayList<>();
    private boolean truncated;

    Walk(Traversal traversal) {
        this.traversal = traversal;
        traversal.starts().forEach(start -> depths.put(Keys.escape(start), 0));
    }

    Sql statement(Schema schema, Table edges, Table vertices) {
        boolean outbound = traversal.direction() == Traversal.Direction.OUTBOUND;
        Sql leaving = Sql.of(
                "LATERAL (SELECT key, revision, body, ? AS far FROM ? WHERE ? = walk.vertex AND ? OFFSET 0) edge",
                Schema.end(outbound ? "to" : "from"),
                schema.table(edges),
                Schema.end(outbound ? "from" : "to"),
                FilterSql.test(new ValueSql(schema, edges), traversal.edges()));
        return Sql.of(
                """
                WITH RECURSIVE walk (vertex) AS (
                    SELECT unnest(?) COLLATE "C"
                    UNION
                    SELECT edge.far FROM walk, ?,
                        LATERAL (SELECT FROM ? WHERE key = edge.far AND ? OFFSET 0) passable)
                SELECT edge.key, edge.revision, edge.body, walk.vertex, edge.far FROM walk, ?""",
                Sql.keys(traversal.starts()),
                leaving,
                schema.table(vertices),
                FilterSql.test(new ValueSql(schema, vertices), traversal.passable()),
                leaving);
    }

    /** Takes the next edge, and says whether to go on. */
    boolean follow(ResultSet row) throws SQLException {
        int depth = depths.getOrDefault(row.getString(4), Integer.MAX_VALUE);
        if (depth >= traversal.maxDepth()) {
            return false;
        }
        truncated = followed.size() >= traversal.limit();
        if (!truncated) {
            followed.add(Rows.read(row));
            depths.putIfAbsent(row.getString(5), depth + 1);
        }
        return !truncated;
    }

    Traversal.Result result() {
        return new Traversal.Result(followed, truncated);
    }
}
