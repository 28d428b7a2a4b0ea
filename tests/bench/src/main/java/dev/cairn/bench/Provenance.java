package dev.cairn.bench;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Map.Entry;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A result with 999 ancestors, scattered over the catalogue. The paths to them part and rejoin. */
final class Provenance {
    private static final int NODES = 1000;
    private static final int REPEATS = 100;

    private final Facility facility;
    private final List<String> nodes;
    private final Map<String, String> titles;

    Provenance(Facility facility, Cairn cairn, Scans scans, int size) {
        this.facility = facility;
        List<Integer> runs = IntStream.of(scans.picks(size, 2 * NODES, run -> cairn.mayRead(scans.get(run))))
                .distinct()
                .limit(NODES)
                .boxed()
                .toList();
        nodes = runs.stream().map(cairn::idOf).toList();
        titles = runs.stream().collect(toMap(cairn::idOf, run -> scans.get(run).title()));
    }

    Load.Timings measure() {
        link(Provenance::sourcesOf);
        Set<Entry<String, String>> edges = IntStream.range(0, NODES)
                .boxed()
                .flatMap(node -> sourcesOf(node).mapToObj(source -> Map.entry(nodes.get(node), nodes.get(source))))
                .collect(toSet());
        Load.Timings timings = Load.latency(
                REPEATS,
                i -> facility.scientist.http().get("/v1/records/" + nodes.get(0) + "/lineage?direction=up"),
                (i, lineage) -> {
                    Verify.that(
                            holds(lineage.path("nodes"), "id", "title", titles.entrySet()),
                            "every node with its title",
                            "a lineage");
                    Verify.that(holds(lineage.path("edges"), "from", "to", edges), "every edge", "a lineage");
                });
        link(node -> IntStream.empty());
        return timings;
    }

    private static boolean holds(JsonNode items, String first, String second, Set<Entry<String, String>> pairs) {
        return items.size() == pairs.size()
                && items.valueStream()
                        .map(item -> Map.entry(
                                item.path(first).asText(), item.path(second).asText()))
                        .collect(toSet())
                        .equals(pairs);
    }

    private void link(IntFunction<IntStream> sources) {
        List<Map<String, Object>> changes = IntStream.range(0, NODES)
                .mapToObj(node -> Map.of(
                        "id",
                        nodes.get(node),
                        "links",
                        sources.apply(node)
                                .mapToObj(source -> Map.of("type", "derivedFrom", "target", nodes.get(source)))
                                .toList()))
                .toList();
        facility.instrument.http().send("PATCH", "/v1/records/batch", Map.of("records", changes));
    }

    /** Two sources of its own, and one that it shares with the next node. */
    private static IntStream sourcesOf(int node) {
        return IntStream.rangeClosed(2 * node + 1, 2 * node + 3).filter(source -> source < NODES);
    }
}
