package dev.cairn.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.bench.Facility.User;
import dev.cairn.bench.Scans.Scan;
import dev.cairn.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Searches with very many matches. Each is first read to its end, and a timed page must be that same page again. */
final class Browsing {
    private static final int WARM = 300;
    private static final int LARGEST_PAGE = 1000;
    private static final int REPEATS = 100;
    private static final int REPEATS_OF_A_SCAN = 3;

    private final Facility facility;
    private final Scans scans;
    private final int size;

    /** The run numbers of all the matches in order, and the cursor that follows each thousand. */
    private record Result(List<Integer> runs, List<String> cursors) {
        void check(int start, JsonNode page) {
            Verify.that(
                    runsOn(page).equals(runs.subList(start, Math.min(runs.size(), start + Catalogue.PAGE))),
                    "the same page",
                    start);
        }
    }

    Browsing(Facility facility, Scans scans, int size) {
        this.facility = facility;
        this.scans = scans;
        this.size = size;
    }

    void measure(Report.Column figures) {
        User scientist = facility.scientist;
        Result broad = readToTheEnd(scientist, broad(), scan -> scan.temperature() > WARM);
        figures.put(
                Figure.NEWEST, Load.latency(REPEATS, i -> page(scientist, broad()), (i, page) -> broad.check(0, page)));

        int pages = broad.cursors().size();
        IntFunction<Integer> inLastHalf = i -> pages - 1 - i % ((pages + 1) / 2);
        figures.put(
                Figure.DEEP,
                Load.latency(
                        REPEATS,
                        i -> page(
                                scientist, broad().put("cursor", broad.cursors().get(inLastHalf.apply(i)))),
                        (i, page) -> broad.check((inLastHalf.apply(i) + 1) * LARGEST_PAGE, page)));

        Result narrow = readToTheEnd(facility.visitor, Json.object(), scan -> true);
        figures.put(
                Figure.NARROW,
                Load.latency(REPEATS, i -> page(facility.visitor, Json.object()), (i, page) -> narrow.check(0, page)));

        List<Double> highest = energies(broad.runs())
                .sorted(Comparator.reverseOrder())
                .limit(Catalogue.PAGE)
                .toList();
        figures.put(
                Figure.SORTED,
                Load.latency(
                        REPEATS,
                        i -> page(scientist, broad().putPOJO("sort", List.of("-md.beam.energy"))),
                        (i, page) ->
                                Verify.that(energies(runsOn(page)).toList().equals(highest), "the highest", "a sort")));
        figures.put(Figure.OLD, oldMatches());
        figures.put(
                Figure.COUNTED,
                Load.latency(
                        REPEATS_OF_A_SCAN,
                        i -> page(scientist, broad().put("count", true)),
                        (i, page) -> Verify.that(
                                page.path("count").asInt() == broad.runs().size(), "every match", "a count")));
    }

    private Load.Timings oldMatches() {
        int first = size / 10;
        Result old = readToTheEnd(
                facility.scientist, Json.object().put("where", "md.run < " + first), scan -> scan.run() < first);
        return Load.latency(
                REPEATS_OF_A_SCAN,
                i -> page(facility.scientist, Json.object().put("where", "md.run < " + first)),
                (i, page) -> old.check(0, page));
    }

    private Result readToTheEnd(User user, ObjectNode search, Predicate<Scan> matches) {
        Result result = new Result(new ArrayList<>(), new ArrayList<>());
        List<String> created = new ArrayList<>();
        while (true) {
            JsonNode page = page(user, search.put("limit", LARGEST_PAGE));
            result.runs().addAll(runsOn(page));
            page.path("items").forEach(item -> created.add(item.path("created").asText()));
            if (!page.has("nextCursor")) {
                break;
            }
            result.cursors().add(page.path("nextCursor").asText());
            search.set("cursor", page.path("nextCursor"));
        }
        Set<Integer> right = scans.runs(size, matches.and(user.reach()));
        Verify.that(
                right.size() == created.size() && right.equals(Set.copyOf(result.runs())), "each match once", search);
        Verify.that(
                created.equals(
                        created.stream().sorted(Comparator.reverseOrder()).toList()),
                "the newest first",
                search);
        return result;
    }

    private Stream<Double> energies(List<Integer> runs) {
        return runs.stream().map(run -> scans.get(run).energy());
    }

    private static ObjectNode broad() {
        return Json.object().put("where", "md.environment.temperature > " + WARM);
    }

    private static JsonNode page(User user, ObjectNode search) {
        return user.http().post("/v1/search", search);
    }

    private static List<Integer> runsOn(JsonNode page) {
        return page.path("items")
                .valueStream()
                .map(item -> item.at("/metadata/run").asInt())
                .toList();
    }
}
