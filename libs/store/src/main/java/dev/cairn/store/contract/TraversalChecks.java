package dev.cairn.store.contract;

import static dev.cairn.store.contract.Fixtures.document;
import static dev.cairn.store.contract.Fixtures.filled;
import static java.util.stream.Collectors.toSet;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal;
import dev.cairn.store.Traversal.Direction;
import dev.cairn.store.contract.Contract.Check;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Walks along edges. */
record TraversalChecks(Store store) {
    private record Edge(String from, String to, boolean wanted) {}

    List<Check> all() {
        return List.of(
                new Check("random walks follow the same edges as a plain search of the graph", this::walksAtRandom),
                new Check("a lattice of 40 diamonds and a chain of 5,000 are walked whole", this::walksLargeGraphs),
                new Check("the few wanted edges of a vertex with 20,000 are found", this::walksPastHubs));
    }

    /** Of 30 vertices, a few are missing and a few are closed. The edges make cycles, loops and parallels. */
    private void walksAtRandom() {
        Random random = new Random(3);
        List<Document> vertices = IntStream.range(3, 30)
                .mapToObj(i -> document(vertex(i), "{'open':" + (i >= 7) + "}"))
                .toList();
        Set<String> open =
                IntStream.range(7, 30).mapToObj(TraversalChecks::vertex).collect(toSet());
        List<Edge> edges = IntStream.range(0, 70)
                .mapToObj(i -> new Edge(vertex(random.nextInt(30)), vertex(random.nextInt(30)), i % 5 != 0))
                .toList();
        Table table = graph("random", vertices, edges);
        for (int round = 0; round < 80; round++) {
            Traversal walk = new Traversal(
                    random.ints(random.nextInt(4), 0, 30)
                            .mapToObj(TraversalChecks::vertex)
                            .toList(),
                    random.nextBoolean() ? Direction.OUTBOUND : Direction.INBOUND,
                    round % 3 == 0 ? Integer.MAX_VALUE : random.nextInt(5),
                    Path.of("wanted").is(true),
                    Path.of("open").is(true),
                    round % 2 == 0 ? Integer.MAX_VALUE : random.nextInt(12));
            Set<String> all =
                    IntStream.range(0, edges.size()).mapToObj(Integer::toString).collect(toSet());
            Set<String> reachable = follow(walk, edges, all, open);
            Traversal.Result result = store.traverse(table, walk);
            Set<String> found = Set.copyOf(Fixtures.keys(result.edges()));
            Expect.same(
                    walk,
                    Math.min(walk.limit(), reachable.size()),
                    result.edges().size());
            Expect.same(walk, result.edges().size(), found.size());
            Expect.same(walk, reachable.size() > walk.limit(), result.truncated());
            Expect.same(walk, follow(walk, edges, found, open), found);
        }
    }

    private void walksLargeGraphs() {
        List<Edge> edges = new ArrayList<>();
        for (int top = 0; top < 120; top += 3) {
            for (int side = 1; side <= 2; side++) {
                edges.add(new Edge("v" + top, "v" + (top + side), true));
                edges.add(new Edge("v" + (top + side), "v" + (top + 3), true));
            }
        }
        IntStream.range(120, 5120).forEach(i -> edges.add(new Edge("v" + i, "v" + (i + 1), true)));
        Table table = graph(
                "large",
                IntStream.rangeClosed(0, 5120)
                        .mapToObj(i -> document("v" + i, "{}"))
                        .toList(),
                edges);
        Traversal walk = new Traversal(
                List.of("v0"), Direction.OUTBOUND, Integer.MAX_VALUE, Filter.EVERYTHING, Filter.EVERYTHING, 10_000);
        Expect.same("edges", edges.size(), store.traverse(table, walk).edges().size());
    }

    private void walksPastHubs() {
        List<Edge> edges = new ArrayList<>(List.of(new Edge("start", "hub", true), new Edge("start", "closed", true)));
        edges.add(new Edge("closed", "hidden", true));
        IntStream.range(0, 20_000).forEach(i -> edges.add(new Edge("hub", "v" + i, i % 2000 == 0)));
        Table table = graph("hub", List.of(document("hub", "{'open':true}"), document("closed", "{}")), edges);
        for (int limit : List.of(11, 12)) {
            Traversal.Result result = store.traverse(
                    table,
                    new Traversal(
                            List.of("start"),
                            Direction.OUTBOUND,
                            9,
                            Path.of("wanted").is(true),
                            Path.of("open").is(true),
                            limit));
            Expect.same("edges", limit, result.edges().size());
            Expect.same("truncated", limit == 11, result.truncated());
        }
    }

    private static Set<String> follow(Traversal walk, List<Edge> edges, Set<String> allowed, Set<String> open) {
        boolean outbound = walk.direction() == Direction.OUTBOUND;
        Set<String> followed = new HashSet<>();
        Set<String> reached = new HashSet<>(walk.starts());
        for (int depth = 0; depth < Math.min(walk.maxDepth(), edges.size()); depth++) {
            Set<String> before = Set.copyOf(reached);
            for (String key : allowed) {
                Edge edge = edges.get(Integer.parseInt(key));
                String far = outbound ? edge.to() : edge.from();
                if (edge.wanted() && before.contains(outbound ? edge.from() : edge.to())) {
                    followed.add(key);
                    if (open.contains(far)) {
                        reached.add(far);
                    }
                }
            }
        }
        return followed;
    }

    private Table graph(String name, List<Document> vertices, List<Edge> edges) {
        Table vertexTable = filled(store, Table.named(name + "_vertices").searchableBy("open"), vertices);
        return filled(
                store,
                Table.ofEdges(name + "_edges", vertexTable).searchableBy("wanted"),
                IntStream.range(0, edges.size())
                        .mapToObj(i -> new Document(Integer.toString(i), 1, JsonText.of(edges.get(i))))
                        .toList());
    }

    private static String vertex(int number) {
        return (number % 2 == 0 ? "v" : "v/\0é") + number;
    }
}
