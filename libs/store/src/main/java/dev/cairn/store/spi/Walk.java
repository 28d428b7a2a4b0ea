package dev.cairn.store.spi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal;
import dev.cairn.store.evaluation.Evaluator;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One traversal, a level at a time. Along a chain, where that would take a round trip for each vertex, the database
 * names the vertices ahead and their edges are fetched together. What it names never changes the result.
 */
final class Walk {
    private static final int NARROW = 32;
    private static final int LEVELS_BEFORE_LOOKING_AHEAD = 6;
    private static final int VERTICES_AHEAD = 500;
    private static final int EDGES_AT_ONCE = 20_000;

    private final Source source;
    private final Table edges;
    private final Traversal traversal;
    private final String near;
    private final String far;
    private final Evaluator wanted;
    private final Set<String> fields = new HashSet<>(Set.of("from", "to"));
    private final Search passable;
    private final Set<String> starts;

    /** For each vertex that has been looked at, the edges by which the walk may leave it. */
    private final Map<String, List<Step>> leaving = new HashMap<>();

    private boolean lookingAhead = true;

    private record Step(Document edge, String far) {}

    Walk(Source source, Table edges, Traversal traversal) {
        if (edges.vertices() == null) {
            throw new IllegalArgumentException(edges.name() + " has no table of vertices");
        }
        this.source = source;
        this.edges = edges;
        this.traversal = traversal;
        near = traversal.direction().near();
        far = traversal.direction().far();
        wanted = new Evaluator(traversal.edges(), List.of(), source.deadline());
        Filters.paths(traversal.edges())
                .filter(path -> path.scope() == 0)
                .forEach(path -> fields.add(Fields.first(path)));
        passable = new Search(source, Table.named(edges.vertices()), traversal.passable());
        starts = new LinkedHashSet<>(traversal.starts());
    }

    Traversal.Result result() {
        List<Document> followed = new ArrayList<>();
        Set<String> met = new HashSet<>(starts);
        List<String> level = List.copyOf(starts);
        for (int depth = 0; depth < traversal.maxDepth() && !level.isEmpty(); depth++) {
            learn(level, depth, traversal.limit() - followed.size());
            List<String> next = new ArrayList<>();
            for (String vertex : level) {
                for (Step step : leaving.getOrDefault(vertex, List.of())) {
                    if (followed.size() >= traversal.limit()) {
                        return new Traversal.Result(followed, true);
                    }
                    followed.add(step.edge());
                    if (met.add(step.far())) {
                        next.add(step.far());
                    }
                }
            }
            level = next;
        }
        return new Traversal.Result(followed, false);
    }

    /** Learns the edges that leave a level: all of them, or more than there is room for. */
    private void learn(List<String> level, int depth, int room) {
        List<String> unknown =
                level.stream().filter(vertex -> !leaving.containsKey(vertex)).toList();
        if (unknown.isEmpty()) {
            return;
        }
        if (lookingAhead && depth >= LEVELS_BEFORE_LOOKING_AHEAD && unknown.size() <= NARROW) {
            Set<String> ahead = new HashSet<>(source.ahead(edges, unknown, traversal.direction(), VERTICES_AHEAD));
            ahead.removeIf(leaving::containsKey);
            ahead.addAll(unknown);
            lookingAhead = learnAtOnce(ahead);
            if (lookingAhead) {
                return;
            }
        }
        if (!learnAtOnce(unknown)) {
            Filter fromHere = Filter.and(Path.of(near).isOneOf(open(unknown)), traversal.edges());
            Set<String> here = Set.copyOf(unknown);
            int[] found = {0};
            unknown.forEach(vertex -> leaving.put(vertex, List.of()));
            Map<String, List<Step>> steps = new HashMap<>();
            new Search(source, edges, fromHere)
                    .visitAll((edge, unused) -> !add(edge, here, steps) || ++found[0] <= room);
            leaving.putAll(steps);
        }
    }

    /** False if the vertices have too many edges for that. One that has none is not even read. */
    private boolean learnAtOnce(Collection<String> vertices) {
        List<Document> found = source.leaving(edges, vertices, traversal.direction(), EDGES_AT_ONCE);
        if (found.size() == EDGES_AT_ONCE) {
            return false;
        }
        Set<String> here = Set.copyOf(vertices);
        Map<String, List<Step>> steps = new HashMap<>();
        found.forEach(edge -> add(edge, here, steps));
        steps.keySet().retainAll(open(steps.keySet()));
        vertices.forEach(vertex -> leaving.put(vertex, steps.getOrDefault(vertex, List.of())));
        return true;
    }

    private boolean add(Document edge, Set<String> vertices, Map<String, List<Step>> steps) {
        JsonNode found = Fields.of(edge, fields);
        String vertex = found.path(near).asText();
        return vertices.contains(vertex)
                && wanted.matches(edge.key(), found)
                && steps.computeIfAbsent(vertex, unused -> new ArrayList<>())
                        .add(new Step(edge, found.path(far).asText()));
    }

    /** Those of the vertices that the walk may leave. */
    private Set<String> open(Collection<String> vertices) {
        Set<String> open = passable.among(
                vertices.stream().filter(vertex -> !starts.contains(vertex)).toList());
        vertices.stream().filter(starts::contains).forEach(open::add);
        return open;
    }
}
