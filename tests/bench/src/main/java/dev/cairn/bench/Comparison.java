package dev.cairn.bench;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.bench.Scans.ByEnergy;
import dev.cairn.bench.Scans.BySample;
import dev.cairn.bench.Scans.ByWord;
import dev.cairn.bench.Scans.Question;
import dev.cairn.bench.Scans.Scan;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The work that both catalogues are given, as they grow from one size to the next. */
final class Comparison {
    private static final int READ_RECORDS = 50_000;
    static final int SEARCHES = 200;

    private final Catalogue catalogue;
    private final Scans scans;
    private final AtomicInteger spareRuns = new AtomicInteger(Integer.MAX_VALUE / 2);
    private int stored;

    Comparison(Catalogue catalogue, Scans scans) {
        this.catalogue = catalogue;
        this.scans = scans;
    }

    void growTo(int size, Report.Column figures) {
        catalogue.ingest(stored, size, figures);
        stored = size;
        figures.put(Figure.BYTES, (double) catalogue.storedBytes() / (size + created()));

        int[] readable = scans.picks(size, READ_RECORDS, run -> catalogue.mayRead(scans.get(run)));
        figures.put(Figure.READ, Load.rate(call -> {
            int run = readable[call % readable.length];
            Verify.sameJson(scans.metadata(run), catalogue.read(run));
        }));
        figures.put(Figure.EQUALITY, search(readable, BySample::new));
        figures.put(Figure.TEXT, search(readable, ByWord::new));
        figures.put(Figure.RANGE, search(readable, example -> ByEnergy.around(example, size)));
    }

    void createSingly(Report.Column figures) {
        figures.put(Figure.CREATE, Load.rate(call -> catalogue.create(spareRun())));
    }

    /** One that no record has. */
    int spareRun() {
        return spareRuns.getAndIncrement();
    }

    private int created() {
        return spareRuns.get() - Integer.MAX_VALUE / 2;
    }

    private Load.Timings search(int[] examples, Function<Scan, Question> about) {
        IntFunction<Question> question = i -> about.apply(scans.get(examples[i]));
        return Load.latency(
                SEARCHES, i -> catalogue.search(question.apply(i)), (i, page) -> check(question.apply(i), page));
    }

    private void check(Question question, List<JsonNode> page) {
        Set<Integer> right = scans.runs(stored, scan -> question.matches(scan) && catalogue.mayRead(scan));
        Set<Integer> found = page.stream().map(item -> item.path("run").asInt()).collect(toSet());
        Verify.that(right.containsAll(found), "only matches", question);
        Verify.that(found.size() == Math.min(Catalogue.PAGE, right.size()), "a full page", question);
        page.forEach(item -> Verify.sameJson(scans.metadata(item.path("run").asInt()), item));
    }
}
