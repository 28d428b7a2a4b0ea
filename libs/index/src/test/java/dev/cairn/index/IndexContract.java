package dev.cairn.index;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.index.statistics.Bins;
import dev.cairn.index.statistics.Scale;
import dev.cairn.index.statistics.Span;
import dev.cairn.index.statistics.Tally;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.contract.Awkward;
import dev.cairn.store.contract.Reference;
import dev.cairn.store.contract.ReferenceOrder;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every engine must answer. The plain evaluation of the store's contract is the judge. */
public abstract class IndexContract {
    protected static final IndexDefinition DEFINITION = new IndexDefinition(
            "things",
            1,
            List.of("x", "y", "list", "md", "at"),
            List.of(),
            "md",
            List.of(new IndexDefinition.Text("title", 16, 8), new IndexDefinition.Text("md", 1, 50)));

    protected SearchIndex index;

    protected abstract SearchIndex open(IndexDefinition definition);

    @BeforeEach
    void openEmpty() {
        index = open(DEFINITION);
    }

    @AfterEach
    void close() {
        index.close();
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void randomSearchesAgreeWithThePlainEvaluation(long seed) {
        Awkward random = new Awkward(seed);
        Map<String, Reference> documents = new HashMap<>();
        Random keys = new Random(seed);
        int partial = 0;
        for (int round = 0; round < 6; round++) {
            List<Reference> written = keys.ints(seed == 1 ? 50 : 150, 0, 500)
                    .distinct()
                    .mapToObj(i -> new Reference(Awkward.key(i), random.document()))
                    .toList();
            List<String> removed = keys.ints(20, 0, 500).mapToObj(Awkward::key).toList();
            written.forEach(document -> documents.put(document.key(), document));
            removed.forEach(documents::remove);
            index.apply(
                    written.stream()
                            .map(document -> new Document(document.key(), 1, JsonText.of(document.body())))
                            .toList(),
                    removed);
            index.publish();
            for (int i = 0; i < 120; i++) {
                Filter filter = random.filter();
                List<Reference> matches = documents.values().stream()
                        .filter(document -> document.matches(filter))
                        .toList();
                List<Sort> order = random.order();
                Path path = random.path(0);
                assertThat(keys(filter, order, i % 4 == 0 ? 23 : 1000))
                        .as("seed %d: %s by %s", seed, filter, order)
                        .isEqualTo(ReferenceOrder.sortedKeys(matches, order));
                assertThat(ask(filter, Matches::count)).as("%s", filter).isEqualTo(matches.size());
                assertThat(this.<List<Facet>>ask(filter, found -> found.facet(new FieldPath(List.of(path)), "", 8)))
                        .as("%s of %s", path, filter)
                        .isEqualTo(ReferenceOrder.facets(matches, path, 8));
                checkNumbers(filter, path, matches);
                partial += matches.isEmpty() || matches.size() == documents.size() ? 0 : 1;
            }
        }
        assertThat(partial).as("filters that told documents apart").isGreaterThan(240);
    }

    private void checkNumbers(Filter filter, Path path, List<Reference> matches) {
        FieldPath field = new FieldPath(List.of(path));
        DoubleSummaryStatistics expected = matches.stream()
                .map(match -> match.at(path))
                .flatMap(found -> found.isArray() ? found.valueStream() : Stream.of(found))
                .filter(JsonNode::isNumber)
                .mapToDouble(number -> Scalars.seen(number).doubleValue())
                .summaryStatistics();
        Optional<Span> span = ask(filter, found -> found.span(field, Scale.NUMBER));
        assertThat(span)
                .as("%s of %s", path, filter)
                .isEqualTo(
                        expected.getCount() == 0
                                ? Optional.empty()
                                : Optional.of(new Span(expected.getMin(), expected.getMax())));
        span.ifPresent(known -> {
            Tally all = tally(filter, field, Bins.over(known, Scale.NUMBER, 7));
            assertThat(all.histogram().stream().mapToLong(Tally.Bin::count).sum())
                    .isEqualTo(all.count())
                    .isEqualTo(expected.getCount());
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            anneals         | a b
            x ray sample    | a
            samples annealed | b
            cold stages     | b
            ANGSTROM        | c
            Mu\u0308ller    | c
            实验            | b
            col             |
            col*            | a b
            annealin*       | b
            ångs*           | c
            """)
    void findsWords(String words, String expected) {
        put("a", "{'title':'Annealed X-ray samples','md':{'notes':['the cold','stage']}}");
        put("b", "{'title':'sample, annealing','md':{'deep':[{'n':'The COLD stage: 低温实验'}]}}");
        put("c", "{'other':'cold stage','md':{'cold':7,'place':'Ångström','by':'Müller'}}");
        Filter text = words.endsWith("*") ? new Filter.WordStart(words.replace("*", "")) : new Filter.Phrase(words);
        Filter readFromSource = new Filter.Compare(Path.of("md"), Comparison.EQUAL, Path.of("md", "notes"));

        assertThat(String.join(" ", keys(text, List.of(), 10))).isEqualTo(requireNonNullElse(expected, ""));
        assertThat(keys(Filter.and(Filter.not(Filter.not(text)), Filter.not(readFromSource)), List.of(), 10))
                .isEqualTo(keys(text, List.of(), 10));
    }

    @Test
    void ranksByFieldLengthRepeatsAndRarity() {
        put("a", "{'title':'other','md':'quartz'}");
        put("b", "{'title':'quartz'}");
        put("c", "{'title':'a long account of some quartz from the north'}");
        put("d", "{'title':'other','md':'quartz on quartz'}");
        put("e", "{'title':'other','md':'mica'}");

        assertThat(keys(
                        Filter.or(new Filter.Phrase("quartz"), new Filter.Phrase("mica")),
                        List.of(new Sort.ByRelevance()),
                        2))
                .containsExactly("b", "c", "e", "d", "a");
    }

    @Test
    void aRankIgnoresDocumentsThatTheOtherConditionsLeaveOut() {
        put("a", "{'x':1,'title':'quartz'}");
        put("b", "{'x':1,'title':'mica'}");
        put("c", "{'x':1,'title':'quartz'}");
        Filter mine = Filter.and(
                Path.of("x").compared(Comparison.EQUAL, Value.Literal.of(1)),
                Filter.or(new Filter.Phrase("quartz"), new Filter.Phrase("mica")));
        Page<Hit> before = ask(mine, found -> found.page(List.of(new Sort.ByRelevance()), 1, null));

        IntStream.range(0, 9).forEach(i -> put("hidden" + i, "{'x':2,'title':'mica and a long title'}"));

        assertThat(before.items()).containsExactly(new Hit("b", 1));
        assertThat(this.<Page<Hit>>ask(mine, found -> found.page(List.of(new Sort.ByRelevance()), 1, null)))
                .as("the cursor too")
                .isEqualTo(before);
    }

    @Test
    void whatIsTooLargeToIndexIsStillFound() {
        ObjectNode genes = Json.object();
        IntStream.range(0, 30_000).forEach(i -> genes.put("gene" + i, i));
        put("genes", Json.write(Map.of("md", genes)));
        put(
                "spectrum",
                Json.write(
                        Map.of("md", Map.of("counts", IntStream.range(0, 5000).toArray(), "gene29999", -1))));
        put("essay", Json.write(Map.of("md", Map.of("gene29999", "x".repeat(900) + "end"))));
        Path last = Path.of("md", "gene29999");

        assertThat(keys(last.compared(Comparison.EQUAL, Value.Literal.of(29_999)), List.of(), 9))
                .containsExactly("genes");
        assertThat(keys(
                        new Filter.Any(
                                Path.of("md", "counts"),
                                Path.inElement().compared(Comparison.GREATER, Value.Literal.of(4998))),
                        List.of(),
                        9))
                .containsExactly("spectrum");
        assertThat(keys(new Filter.Like(last, "%end"), List.of(), 9)).containsExactly("essay");
        assertThat(keys(Filter.EVERYTHING, List.of(new Sort.ByField(last, true)), 1))
                .containsExactly("essay", "genes", "spectrum");
        assertThat(tally(Filter.EVERYTHING, FieldPath.of("md", "counts"), null)
                        .sum()
                        .longValue())
                .isEqualTo(4999 * 5000 / 2);
        assertThat(ask(Filter.EVERYTHING, found -> found.fields(100_000)).complete())
                .isFalse();
    }

    @Test
    void keysThatAreDataPushNoRealFieldOut() {
        List<Document> documents = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            ObjectNode metadata = Json.object();
            for (int key = 0; key < 50; key++) {
                metadata.put("at " + (50 * i + key), key);
            }
            documents.add(new Document("k" + i, 1, JsonText.of(Map.of("md", metadata.put("zeta", i % 2)))));
        }
        index.apply(documents, List.of());
        index.publish();

        assertThat(keys(Path.of("md", "at 99999").compared(Comparison.AT_LEAST, Value.Literal.of(49)), List.of(), 9))
                .containsExactly("k1999");
        assertThat(keys(Filter.EVERYTHING, List.of(new Sort.ByField(Path.of("md", "at 77"), false)), 1000))
                .hasSize(2000)
                .startsWith("k1");
        assertThat(this.<List<Facet>>ask(Filter.EVERYTHING, found -> found.facet(FieldPath.of("md", "zeta"), "", 9)))
                .extracting(Facet::count)
                .containsExactly(1000L, 1000L);
        FieldList fields = ask(Filter.EVERYTHING, found -> found.fields(500));
        assertThat(fields.items()).hasSize(500).contains(new FieldList.Field("md.zeta", Set.of("number"), 2000));
        assertThat(fields.complete()).isFalse();
    }

    @Test
    void talliesCountRepeatsAndEachGroupOfADocument() {
        put("a", "{'x':[1,1,4,'n/a'],'y':['red','blue','red']}");
        put("b", "{'x':10,'y':'red'}");
        put("c", "{'x':100}");
        Tally all = new Tally(Scale.NUMBER, null);
        Map<JsonNode, Tally> groups =
                Stream.of("red", "blue").collect(toMap(TextNode::valueOf, unused -> new Tally(Scale.NUMBER, null)));

        ask(Filter.EVERYTHING, found -> {
            found.tally(FieldPath.of("x"), Scale.NUMBER, all, FieldPath.of("y"), groups);
            return all;
        });

        assertThat(Stream.of(all, groups.get(TextNode.valueOf("red")), groups.get(TextNode.valueOf("blue")))
                        .map(tally -> tally.count() + " " + tally.sum()))
                .containsExactly("5 116", "4 16", "3 6");
    }

    @Test
    void aGridCountsPairsOfNumbersAndTimes() {
        put("a", "{'x':1,'at':'2026-01-01T23:00:00-02:00'}");
        put("b", "{'x':3,'at':'2026-01-02T00:30:00+01:00'}");
        put("c", "{'x':3,'at':'soon'}");
        Span times = ask(Filter.EVERYTHING, found -> found.span(FieldPath.of("at"), Scale.TIME))
                .orElseThrow();

        assertThat(Scale.TIME.show(times.min()).asText()).isEqualTo("2026-01-01T23:30:00.000000Z");
        assertThat(this.<long[][]>ask(
                        Filter.EVERYTHING,
                        found -> found.grid(
                                FieldPath.of("x"),
                                Bins.over(new Span(1, 3), Scale.NUMBER, 1),
                                FieldPath.of("at"),
                                Bins.over(times, Scale.TIME, 1))))
                .isDeepEqualTo(new long[][] {{0, 1}, {1, 0}});
    }

    @Test
    void aSearchEndsAtItsDeadline() {
        put("a", "{'x':1}");

        assertThatThrownBy(() ->
                        index.search(Path.of("x").exists(), Deadline.after(Duration.ofSeconds(-1)), Matches::count))
                .isInstanceOf(QueryRefusedException.class);
    }

    @Test
    void keepsWhatWasCommittedWithItsPosition() {
        put("b", "{}");
        put("a", "{}");
        index.commit(JsonText.of(7));
        put("lost", "{}");

        reopen(DEFINITION);

        assertThat(index.position()).contains(JsonText.of(7));
        assertThat(index.<List<Hit>>audit(entries -> {
                    List<Hit> all = new ArrayList<>();
                    entries.forEachRemaining(all::add);
                    return all;
                }))
                .containsExactly(new Hit("a", 1), new Hit("b", 1));
    }

    @Test
    void anotherVersionStartsEmpty() {
        put("a", "{}");
        index.commit(JsonText.of(7));

        reopen(new IndexDefinition("things", 2, DEFINITION.fields(), List.of(), "md", DEFINITION.texts()));

        assertThat(index.position()).isEmpty();
        assertThat(index.size().documents()).isZero();
    }

    protected void reopen(IndexDefinition definition) {
        index.close();
        index = open(definition);
    }

    /** Single quotes stand for double ones. */
    protected void put(String key, String json) {
        index.apply(List.of(new Document(key, 1, JsonText.parse(json.replace('\'', '"')))), List.of());
        index.publish();
    }

    protected <T> T ask(Filter filter, Function<Matches, T> question) {
        return index.search(filter, Deadline.after(Duration.ofMinutes(1)), question);
    }

    private Tally tally(Filter filter, FieldPath field, Bins bins) {
        Tally all = new Tally(Scale.NUMBER, bins);
        return ask(filter, found -> {
            found.tally(field, Scale.NUMBER, all, null, Map.of());
            return all;
        });
    }

    private List<String> keys(Filter filter, List<Sort> order, int perPage) {
        List<String> keys = new ArrayList<>();
        String cursor = null;
        do {
            String after = cursor;
            Page<Hit> page = ask(filter, found -> found.page(order, perPage, after));
            assertThat(page.items().isEmpty() && after != null)
                    .as("a cursor led to an empty page")
                    .isFalse();
            page.items().forEach(hit -> keys.add(hit.key()));
            cursor = page.nextCursor();
        } while (cursor != null && keys.size() < 10_000);
        return keys;
    }
}
