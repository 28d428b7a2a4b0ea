package dev.cairn.bench;

import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.bench.Scans.Scan;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Checks answers to {@link Broad} searches against the records that one user may read. */
final class Truth {
    private final Scans scans;
    private final List<Scan> readable;
    private final Map<String, Map<String, Long>> facets = new HashMap<>();
    private final Map<String, List<Scan>> sorted = new HashMap<>();

    Truth(Scans scans, int size, Predicate<Scan> reach) {
        this.scans = scans;
        this.readable =
                IntStream.range(0, size).mapToObj(scans::get).filter(reach).toList();
    }

    void checkCount(Predicate<Scan> search, long count) {
        Verify.that(readable.stream().filter(search).count() == count, "every match", "a count");
    }

    void checkFacet(String path, Map<String, Long> counts) {
        Verify.that(facets.computeIfAbsent(path, this::facet).equals(counts), "every value's count", path);
    }

    /** Of the energy, by instrument. */
    void checkMeans(Broad search, Map<String, Double> means) {
        Map<String, Double> right = readable.stream()
                .filter(search::matches)
                .collect(groupingBy(Scan::instrument, averagingDouble(Scan::energy)));
        Verify.that(right.keySet().equals(means.keySet()), "every group", search);
        right.forEach((group, mean) ->
                Verify.that(Math.abs(mean - means.getOrDefault(group, 0.0)) < 1e-9, "the mean", group));
    }

    /** Records that tie may come in any order. */
    void checkOrder(Broad search, int skipped, List<Integer> runs) {
        Comparator<Scan> order = search.order().comparator();
        List<Scan> right =
                sorted
                        .computeIfAbsent(
                                search.order().path(),
                                unused -> readable.stream().sorted(order).toList())
                        .stream()
                        .filter(search::matches)
                        .skip(skipped)
                        .limit(Catalogue.PAGE)
                        .toList();
        Verify.that(
                right.size() == runs.size()
                        && IntStream.range(0, runs.size())
                                .allMatch(i -> order.compare(right.get(i), scans.get(runs.get(i))) == 0),
                "the order",
                search);
    }

    void checkPage(Predicate<Scan> search, List<Integer> runs) {
        List<Scan> matches = readable.stream().filter(search).toList();
        long found = matches.stream().filter(scan -> runs.contains(scan.run())).count();
        Verify.that(
                found == runs.size() && found == Math.min(Catalogue.PAGE, matches.size()), "a page of matches", runs);
    }

    void checkWord(Broad search, List<Integer> runs) {
        Verify.that(
                runs.size() == Catalogue.PAGE
                        && runs.stream()
                                .allMatch(run -> search.matches(scans.get(run))
                                        && scans.metadata(run).toString().contains(search.word())),
                "the word",
                search);
    }

    private Map<String, Long> facet(String path) {
        return readable.stream()
                .map(scan -> scans.metadata(scan.run()).at(Scans.pointer(path)))
                .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .collect(groupingBy(Truth::label, counting()));
    }

    static String label(JsonNode value) {
        return value.isNumber() ? Double.toString(value.asDouble()) : value.asText();
    }
}
