package dev.cairn.bench;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A result with 999 ancestors, scattered over the catalogue. The paths to them part and rejoin. */
final class Provenance {
    private static final int NODES = 1000;
    private static final int REPEATS = 100;

    private final Facility facility;
    private final List<String> nodes;

    Provenance(Facility facility, Cairn cairn, Scans scans, int size) {
        this.facility = facility;
        nodes = IntStream.of(scans.picks(size, 2 * NODES, run -> cairn.mayRead(scans.get(run))))
                .distinct()
                .limit(NODES)
                .mapToObj(cairn::idOf)
                .toList();
    }

    Load.Timings measure() {
        link(Provenance::sourcesOf);
        long edges = IntStream.range(0, NODES).flatMap(Provenance::sourcesOf).count();
        Load.Timings timings = Load.latency(
                REPEATS,
                i -> facility.scientist.http().get("/v1/records/" + nodes.get(0) + "/lineage?direction=up"),
                (i, lineage) -> {
                    Set<String> found = Set.copyOf(lineage.path("nodes").findValuesAsText("id"));
                    Verify.that(found.equals(Set.copyOf(nodes)), "every node", "a lineage");
                    Verify.that(lineage.findValues("title").size() == NODES, "every title", "a lineage");
                    Verify.that(lineage.path("edges").size() == edges, "every edge", "a lineage");
                });
        link(node -> IntStream.empty());
        return timings;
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
