package dev.cairn.bench;

import dev.cairn.bench.Scans.Scan;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The numbered searches with very many matches. No two in a row are alike, so that no cache can answer. */
record Broad(int number) {
    private static final List<String> FACETS = List.of(
            "sample.formula",
            "sample.state",
            "instrument.name",
            "instrument.detector.model",
            "methods",
            "scan.exposure");
    private static final List<String> WORDS = List.of("annealed", "quenched", "piece", "sintered", "imaging");
    private static final List<Order> ORDERS = List.of(
            new Order("beam.energy", true, Comparator.comparingDouble(Scan::energy)),
            new Order("scan.started", false, Comparator.comparingInt(Scan::run)),
            new Order("environment.temperature", false, Comparator.comparingDouble(Scan::temperature)),
            new Order("sample.id", true, Comparator.comparing(Scan::sampleId)));

    /** By a path in the metadata. */
    record Order(String path, boolean descending, Comparator<Scan> ascending) {
        Comparator<Scan> comparator() {
            return descending ? ascending.reversed() : ascending;
        }
    }

    /** About half of the records are warmer, which is a quarter of the catalogue for one who may read half. */
    double warmerThan() {
        return (2900 + number * 37 % 201) / 10.0;
    }

    boolean matches(Scan scan) {
        return scan.temperature() > warmerThan();
    }

    /** The oldest tenth, about. */
    int runsBelow(int size) {
        return size / 10 + number;
    }

    List<String> fiveFacets() {
        return IntStream.range(number, number + 5)
                .mapToObj(i -> FACETS.get(i % FACETS.size()))
                .toList();
    }

    /** A fifth of the records have it, or all. */
    String word() {
        return WORDS.get(number % WORDS.size());
    }

    Order order() {
        return ORDERS.get(number % ORDERS.size());
    }
}
