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
        Sql starts = Sql.keys(traversal.starts());
        // A row is either a vertex to go on from, which UNION keeps once, or an edge to return.
        return Sql.of(
                """
                WITH RECURSIVE walk (key, revision, body, near, far) AS (
                  SELECT NULL::text COLLATE "C", NULL::bigint, NULL::text, NULL::text COLLATE "C", unnest(?) COLLATE "C"
                  UNION
                  SELECT step.* FROM
                    (SELECT far AS vertex FROM walk WHERE walk.key IS NULL AND (far = ANY (?) OR EXISTS (
                       SELECT FROM ? WHERE key = walk.far AND ? OFFSET 0)) OFFSET 0) passable,
                    LATERAL (SELECT key, revision, body, ? AS far FROM ? WHERE ? = vertex AND ? OFFSET 0) edge,
                    LATERAL (VALUES (edge.key, edge.revision, edge.body, vertex, edge.far),
                                    (NULL, NULL, NULL, NULL, edge.far)) step)
                SELECT * FROM walk WHERE key IS NOT NULL""",
                starts,
                starts,
                schema.table(vertices),
                FilterSql.test(new ValueSql(schema, vertices), traversal.passable()),
                Schema.end(outbound ? "to" : "from"),
                schema.table(edges),
                Schema.end(outbound ? "from" : "to"),
                FilterSql.test(new ValueSql(schema, edges), traversal.edges()));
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
