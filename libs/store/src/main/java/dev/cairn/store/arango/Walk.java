package dev.cairn.store.arango;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.arango.Bindings.Aql;
import dev.cairn.store.query.Traversal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * One traversal, a level at a time. ArangoDB's own traversal either meets a vertex once for each path to it or drops the
 * edges that rejoin, so it is used to look ahead: it names the vertices of many narrow levels, whose edges are then
 * fetched together. What it names changes only the number of queries, never the result.
 */
final class Walk {
    private static final int NARROW = 32;
    private static final int VERTICES_AHEAD = 500;
    private static final int EDGES_AHEAD = 5000;

    private final Table edges;
    private final Table vertices;
    private final Traversal traversal;
    private final Function<Aql, List<JsonNode>> run;
    private final boolean outbound;
    private final Map<String, List<JsonNode>> leaving = new HashMap<>();
    private boolean lookingAhead = true;

    Walk(Table edges, Table vertices, Traversal traversal, Function<Aql, List<JsonNode>> run) {
        this.edges = edges;
        this.vertices = vertices;
        this.traversal = traversal;
        this.run = run;
        outbound = traversal.direction() == Traversal.Direction.OUTBOUND;
    }

    Traversal.Result result() {
        List<Document> followed = new ArrayList<>();
        List<String> level = traversal.starts().stream()
                .map(start -> Envelopes.id(vertices.name(), start))
                .distinct()
                .toList();
        Set<String> met = new HashSet<>(level);
        for (int depth = 0; depth < traversal.maxDepth() && !level.isEmpty(); depth++) {
            fetch(level, traversal.maxDepth() - depth - 1, traversal.limit() - followed.size() + 1L);
            List<String> next = new ArrayList<>();
            for (String vertex : level) {
                for (JsonNode edge : leaving.getOrDefault(vertex, List.of())) {
                    if (followed.size() >= traversal.limit()) {
                        return new Traversal.Result(followed, true);
                    }
                    followed.add(Envelopes.unwrap(edge));
                    if (edge.path("passable").asBoolean()
                            && met.add(edge.path("far").asText())) {
                        next.add(edge.path("far").asText());
                    }
                }
            }
            level = next;
        }
        return new Traversal.Result(followed, false);
    }

    /** Learns the edges that leave a level: all of them, or enough to pass the traversal's limit. */
    private void fetch(List<String> level, int levelsAfter, long enough) {
        List<String> unknown =
                level.stream().filter(vertex -> !leaving.containsKey(vertex)).toList();
        if (unknown.isEmpty()) {
            return;
        }
        if (lookingAhead && levelsAfter > 0 && unknown.size() <= NARROW) {
            Set<String> ahead = new LinkedHashSet<>(unknown);
            run.apply(lookAhead(unknown, Math.min(levelsAfter, VERTICES_AHEAD)))
                    .forEach(row -> ahead.add(row.path("id").asText()));
            ahead.removeAll(leaving.keySet());
            List<JsonNode> rows = run.apply(edgesLeaving(ahead, EDGES_AHEAD));
            lookingAhead = rows.size() < EDGES_AHEAD;
            if (lookingAhead) {
                remember(ahead, rows);
                return;
            }
        }
        remember(unknown, run.apply(edgesLeaving(unknown, enough)));
    }

    private void remember(Collection<String> ids, List<JsonNode> rows) {
        ids.forEach(id -> leaving.put(id, new ArrayList<>()));
        rows.forEach(row -> leaving.computeIfAbsent(row.path("near").asText(), unused -> new ArrayList<>())
                .add(row));
    }

    /** An edge may outlive its ends, and ArangoDB warns of each vertex that it does not find. */
    private Aql lookAhead(List<String> ids, int levels) {
        Bindings bindings = new Bindings();
        return bindings.query("""
                WITH %s
                FOR Start IN %s
                FOR Vertex, Edge IN 1..%s %s Start %s OPTIONS { order: "bfs", uniqueVertices: "global" }
                LIMIT %s RETURN { id: Edge.%s }\
                """.formatted(
                                bindings.collection(vertices.name()),
                                bindings.value(ids),
                                levels,
                                traversal.direction(),
                                bindings.collection(edges.name()),
                                VERTICES_AHEAD,
                                far()))
                .allowingWarnings();
    }

    private Aql edgesLeaving(Collection<String> ids, long limit) {
        Bindings bindings = new Bindings();
        String near = outbound ? "_from" : "_to";
        return bindings.query("""
                FOR Edge IN %s FILTER Edge.%s IN %s FILTER %s LIMIT %s
                LET Passed = (FOR Vertex IN %s FILTER Vertex._id == Edge.%s FILTER %s RETURN 1)
                RETURN { key: Edge.key, revision: Edge.revision, body: Edge.body, \
                near: Edge.%s, far: Edge.%s, passable: LENGTH(Passed) > 0 }\
                """.formatted(
                        bindings.collection(edges.name()),
                        near,
                        bindings.value(ids),
                        new FilterAql(new ValueAql(bindings, edges, "Edge")).sealed(traversal.edges()),
                        bindings.value(limit),
                        bindings.collection(vertices.name()),
                        far(),
                        new FilterAql(new ValueAql(bindings, vertices, "Vertex")).sealed(traversal.passable()),
                        near,
                        far()));
    }

    private String far() {
        return outbound ? "_to" : "_from";
    }
}
