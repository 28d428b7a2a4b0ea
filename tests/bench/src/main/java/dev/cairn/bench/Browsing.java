package dev.cairn.bench;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Cairn's searches and statistics with very many matches. */
final class Browsing {
    static final int REPEATS = 100;

    private static final int LARGEST_PAGE = 1000;
    private static final int ORDERS_READ_TO_THE_END = 2;

    private final Facility facility;
    private final Scans scans;
    private final int size;
    private final Truth truth;

    /** Where a search stands after so many matches. */
    private record Bookmark(Broad search, int skipped, String cursor) {}

    Browsing(Facility facility, Scans scans, int size) {
        this.facility = facility;
        this.scans = scans;
        this.size = size;
        this.truth = new Truth(scans, size, facility.scientist.reach());
    }

    void measure(Report.Column figures) {
        figures.put(
                Figure.COUNTED,
                timed(
                        broad -> search(warm(broad).put("count", true)),
                        (broad, page) -> truth.checkCount(
                                broad::matches, page.path("count").asLong())));
        figures.put(Figure.FACETS, timed(this::firstRequest, this::checkFirstRequest));
        figures.put(
                Figure.HISTOGRAM,
                timed(broad -> stats(warm(broad).put("bins", 20 + broad.number() % 20)), this::checkHistogram));
        figures.put(
                Figure.GROUPED,
                timed(
                        broad -> stats(warm(broad).put("by", "md.instrument.name")),
                        (broad, stats) -> truth.checkMeans(
                                broad,
                                stats.path("groups")
                                        .valueStream()
                                        .collect(toMap(
                                                group -> group.path("value").asText(),
                                                group -> group.path("mean").asDouble())))));
        figures.put(
                Figure.NEWEST,
                timed(
                        broad -> search(warm(broad)),
                        (broad, page) -> truth.checkPage(broad::matches, newestFirst(page))));
        figures.put(
                Figure.OLD,
                timed(
                        broad -> search(Json.object().put("where", "md.run < " + broad.runsBelow(size))),
                        (broad, page) ->
                                truth.checkPage(scan -> scan.run() < broad.runsBelow(size), newestFirst(page))));
        figures.put(
                Figure.SORTED,
                timed(broad -> search(sorted(broad)), (broad, page) -> truth.checkOrder(broad, 0, runsOn(page))));
        figures.put(
                Figure.RELEVANCE,
                timed(
                        broad -> search(warm(broad).put("text", broad.word())),
                        (broad, page) -> truth.checkWord(broad, runsOn(page))));
        figures.put(Figure.DEEP, deepPages());
        Truth ofVisitor = new Truth(scans, size, facility.visitor.reach());
        figures.put(
                Figure.NARROW,
                timed(
                        broad -> facility.visitor.http().post("/v1/search", warm(broad)),
                        (broad, page) -> ofVisitor.checkPage(broad::matches, newestFirst(page))));
    }

    private JsonNode firstRequest(Broad broad) {
        List<String> paths = broad.fiveFacets().stream().map("md."::concat).toList();
        return search(Json.object().put("count", true).putPOJO("facets", paths));
    }

    private void checkFirstRequest(Broad broad, JsonNode page) {
        truth.checkCount(scan -> true, page.path("count").asLong());
        for (String path : broad.fiveFacets()) {
            truth.checkFacet(
                    path,
                    page.path("facets")
                            .path("md." + path)
                            .valueStream()
                            .collect(toMap(
                                    facet -> Truth.label(facet.path("value")),
                                    facet -> facet.path("count").asLong())));
        }
    }

    private void checkHistogram(Broad broad, JsonNode stats) {
        JsonNode bins = stats.path("histogram");
        JsonNode bin = bins.path(broad.number() % bins.size());
        double from = bin.path("from").asDouble();
        double to = bin.path("to").asDouble();
        truth.checkCount(
                broad::matches,
                bins.valueStream()
                        .mapToLong(each -> each.path("count").asLong())
                        .sum());
        truth.checkCount(
                scan -> broad.matches(scan) && scan.energy() >= from && scan.energy() < to,
                bin.path("count").asLong());
    }

    private Load.Timings deepPages() {
        List<Bookmark> deep = IntStream.range(0, ORDERS_READ_TO_THE_END)
                .mapToObj(Broad::new)
                .flatMap(broad -> laterHalfOf(broad).stream())
                .toList();
        Function<Broad, Bookmark> bookmark = broad -> deep.get(broad.number() * 7919 % deep.size());
        return timed(
                broad -> search(sorted(bookmark.apply(broad).search())
                        .put("cursor", bookmark.apply(broad).cursor())),
                (broad, page) -> truth.checkOrder(
                        bookmark.apply(broad).search(), bookmark.apply(broad).skipped(), runsOn(page)));
    }

    private List<Bookmark> laterHalfOf(Broad broad) {
        List<Bookmark> bookmarks = new ArrayList<>();
        ObjectNode request = sorted(broad).put("limit", LARGEST_PAGE);
        JsonNode page = search(request);
        List<Integer> runs = new ArrayList<>(runsOn(page));
        while (page.has("nextCursor")) {
            bookmarks.add(
                    new Bookmark(broad, runs.size(), page.path("nextCursor").asText()));
            page = search(request.set("cursor", page.path("nextCursor")));
            runs.addAll(runsOn(page));
        }
        truth.checkCount(broad::matches, runs.size());
        truth.checkCount(broad::matches, runs.stream().distinct().count());
        return bookmarks.subList(bookmarks.size() / 2, bookmarks.size());
    }

    static <T> Load.Timings timed(Function<Broad, T> ask, BiConsumer<Broad, T> check) {
        return Load.latency(REPEATS, i -> ask.apply(new Broad(i)), (i, answer) -> check.accept(new Broad(i), answer));
    }

    private static ObjectNode warm(Broad broad) {
        return Json.object().put("where", "md.environment.temperature > " + broad.warmerThan());
    }

    private static ObjectNode sorted(Broad broad) {
        return warm(broad)
                .putPOJO(
                        "sort",
                        List.of((broad.order().descending() ? "-md." : "md.")
                                + broad.order().path()));
    }

    private JsonNode search(ObjectNode request) {
        return facility.scientist.http().post("/v1/search", request);
    }

    private JsonNode stats(ObjectNode request) {
        return facility.scientist.http().post("/v1/stats", request.put("field", "md.beam.energy"));
    }

    private static List<Integer> newestFirst(JsonNode page) {
        List<String> created = page.path("items").findValuesAsText("created");
        Verify.that(
                IntStream.range(1, created.size())
                        .allMatch(i -> created.get(i - 1).compareTo(created.get(i)) >= 0),
                "the newest first",
                created);
        return runsOn(page);
    }

    private static List<Integer> runsOn(JsonNode page) {
        return page.path("items")
                .valueStream()
                .map(item -> item.at("/metadata/run").asInt())
                .toList();
    }
}
