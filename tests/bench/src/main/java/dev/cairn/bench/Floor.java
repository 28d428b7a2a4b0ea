package dev.cairn.bench;

import static java.util.stream.Collectors.toMap;

import dev.cairn.bench.Scans.ByEnergy;
import dev.cairn.bench.Scans.BySample;
import dev.cairn.bench.Scans.ByWord;
import dev.cairn.bench.Scans.Question;
import dev.cairn.bench.Scans.Scan;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.LongStream;
import org.apache.lucene.document.DoubleField;
import org.apache.lucene.document.KeywordField;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortedNumericSelector;
import org.apache.lucene.search.SortedSetSelector;
import org.apache.lucene.search.TermQuery;

/** Cairn's searches on {@link PlainLucene}, with no network, store or sign-in in front of it. */
final class Floor {
    private static final String ENERGY = "beam.energy";
    private static final Sort NEWEST = byNumber("run", true);

    private final PlainLucene lucene;
    private final Scans scans;
    private final int size;
    private final Truth truth;

    Floor(PlainLucene lucene, Scans scans, int size) {
        this.lucene = lucene;
        this.scans = scans;
        this.size = size;
        this.truth = new Truth(scans, size, Facility::isOfTheScientist);
    }

    void measure(Report.Column figures) throws IOException {
        double seconds = Load.seconds(() -> {
            Load.each(size, 1, run -> lucene.add(scans.get(run), scans.metadata(run)));
            lucene.refresh();
        });
        figures.put(Figure.INGEST, size / seconds);
        figures.put(Figure.REBUILD, seconds);
        figures.put(Figure.BYTES, (double) lucene.commit() / size);
        figures.put(Figure.EQUALITY, selective(BySample::new));
        figures.put(Figure.TEXT, selective(ByWord::new));
        figures.put(Figure.RANGE, selective(example -> ByEnergy.around(example, size)));
        figures.put(
                Figure.COUNTED,
                Browsing.timed(
                        broad -> lucene.count(warm(broad)), (broad, count) -> truth.checkCount(broad::matches, count)));
        figures.put(
                Figure.FACETS,
                Browsing.timed(
                        this::facets,
                        (broad, facets) -> broad.fiveFacets()
                                .forEach(path -> truth.checkFacet(path, facets.getOrDefault(path, Map.of())))));
        figures.put(
                Figure.HISTOGRAM,
                Browsing.timed(
                        this::histogram,
                        (broad, bins) -> truth.checkCount(
                                broad::matches, LongStream.of(bins).sum())));
        figures.put(Figure.GROUPED, Browsing.timed(this::means, truth::checkMeans));
        figures.put(
                Figure.NEWEST,
                Browsing.timed(
                        broad -> lucene.page(warm(broad), NEWEST),
                        (broad, runs) -> truth.checkPage(broad::matches, runs)));
        figures.put(
                Figure.OLD,
                Browsing.timed(
                        broad -> lucene.page(DoubleField.newRangeQuery("run", 0, broad.runsBelow(size) - 1), NEWEST),
                        (broad, runs) -> truth.checkPage(scan -> scan.run() < broad.runsBelow(size), runs)));
        figures.put(
                Figure.SORTED,
                Browsing.timed(
                        broad -> lucene.page(warm(broad), sort(broad.order())),
                        (broad, runs) -> truth.checkOrder(broad, 0, runs)));
        figures.put(Figure.RELEVANCE, Browsing.timed(this::ranked, truth::checkWord));
        figures.put(Figure.OWN_WRITE, afterOwnWrite());
    }

    private Load.Timings selective(Function<Scan, Question> about) {
        int[] examples = scans.picks(
                size, Load.questionsFor(Comparison.SEARCHES), run -> Facility.isOfTheScientist(scans.get(run)));
        IntFunction<Question> question = i -> about.apply(scans.get(examples[i]));
        return Load.latency(
                Comparison.SEARCHES,
                i -> lucene.page(
                        query(question.apply(i)), question.apply(i) instanceof ByWord ? Sort.RELEVANCE : NEWEST),
                (i, runs) -> truth.checkPage(question.apply(i)::matches, runs));
    }

    private Map<String, Map<String, Long>> facets(Broad broad) {
        Map<String, Map<String, Long>> facets = new HashMap<>();
        lucene.visit(new MatchAllDocsQuery(), (segment, matches) -> {
            for (String path : broad.fiveFacets()) {
                PlainLucene.addFacet(segment, matches, path, facets.computeIfAbsent(path, unused -> new HashMap<>()));
            }
        });
        return facets;
    }

    /** It is told the bins, which Cairn must first find. */
    private long[] histogram(Broad broad) {
        long[] bins = new long[32];
        lucene.visit(
                warm(broad),
                (segment, matches) -> PlainLucene.forEachNumber(
                        segment, matches, ENERGY, (document, energy) -> bins[(int) energy]++));
        return bins;
    }

    private Map<String, Double> means(Broad broad) {
        Map<String, double[]> totals = new HashMap<>();
        lucene.visit(warm(broad), (segment, matches) -> {
            SortedSetDocValues names = DocValues.getSortedSet(segment.reader(), "instrument.name");
            double[][] sumAndCount = new double[(int) names.getValueCount()][];
            for (int i = 0; i < sumAndCount.length; i++) {
                sumAndCount[i] = totals.computeIfAbsent(names.lookupOrd(i).utf8ToString(), unused -> new double[2]);
            }
            PlainLucene.forEachNumber(segment, matches, ENERGY, (document, energy) -> {
                if (names.advanceExact(document)) {
                    double[] group = sumAndCount[(int) names.nextOrd()];
                    group[0] += energy;
                    group[1]++;
                }
            });
        });
        return totals.entrySet().stream()
                .filter(group -> group.getValue()[1] > 0)
                .collect(toMap(Map.Entry::getKey, group -> group.getValue()[0] / group.getValue()[1]));
    }

    private List<Integer> ranked(Broad broad) {
        return lucene.page(
                new BooleanQuery.Builder()
                        .add(word(broad.word()), Occur.MUST)
                        .add(warm(broad), Occur.FILTER)
                        .build(),
                Sort.RELEVANCE);
    }

    private Load.Timings afterOwnWrite() {
        return Load.latency(
                Browsing.REPEATS,
                i -> lucene.add(new Scan(size + i, 0, 0, 0, 0, 0), scans.metadata(size + i)),
                i -> {
                    lucene.refresh();
                    return lucene.page(DoubleField.newExactQuery("run", size + i), NEWEST);
                },
                (i, runs) -> Verify.that(runs.equals(List.of(size + i)), "the new record", runs));
    }

    private static Query query(Question question) {
        if (question instanceof BySample bySample) {
            return KeywordField.newExactQuery("sample.id", bySample.example().sampleId());
        }
        return question instanceof ByEnergy range
                ? DoubleField.newRangeQuery(ENERGY, range.from(), Math.nextDown(range.below()))
                : word(((ByWord) question).example().lotName());
    }

    private static Query word(String word) {
        return new TermQuery(new Term(PlainLucene.TEXT, word));
    }

    private static Query warm(Broad broad) {
        return DoubleField.newRangeQuery(
                "environment.temperature", Math.nextUp(broad.warmerThan()), Double.POSITIVE_INFINITY);
    }

    private Sort sort(Broad.Order order) {
        return scans.metadata(0).at(Scans.pointer(order.path())).isNumber()
                ? byNumber(order.path(), order.descending())
                : new Sort(KeywordField.newSortField(order.path(), order.descending(), SortedSetSelector.Type.MIN));
    }

    private static Sort byNumber(String path, boolean descending) {
        return new Sort(DoubleField.newSortField(path, descending, SortedNumericSelector.Type.MIN));
    }
}
