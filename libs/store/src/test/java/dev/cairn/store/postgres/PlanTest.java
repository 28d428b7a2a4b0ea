package dev.cairn.store.postgres;

import static dev.cairn.store.postgres.Catalogue.RECORDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Traversal;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which index the main searches use, and how few rows they read. */
class PlanTest {
    private static final int ROWS = 6000;
    private static final PostgresStore STORE = TestServer.store("plans");
    private static final Schema SCHEMA = new Schema("cairn_plans", "C");
    private static final Path RUN = Path.of("md", "run");

    @BeforeAll
    static void load() {
        STORE.define(RECORDS);
        STORE.insert(RECORDS, Catalogue.records(0, ROWS));
    }

    static Stream<Filter> selective() {
        return Stream.of(
                RUN.compared(Comparison.EQUAL, Literal.of(77)),
                RUN.compared(Comparison.GREATER, Literal.of(ROWS - 20)),
                Filter.and(
                        Path.of("md", "temperature").compared(Comparison.AT_LEAST, Literal.of(300)),
                        Path.of("md", "temperature").compared(Comparison.LESS, Literal.of(303))),
                Path.of("md", "sample", "label5").startsWith("kind123"),
                Filter.or(
                        RUN.compared(Comparison.LESS, Literal.of(9)),
                        Path.of("md", "rare").exists()),
                new Filter.Phrase("samples s123"),
                Catalogue.readable(1));
    }

    @ParameterizedTest
    @MethodSource("selective")
    void aSelectiveSearchReadsLittleMoreThanItsMatches(Filter filter) {
        JsonNode plan = plan(newest(Filter.and(Catalogue.readable(900), filter)));

        assertThat(plan.findValuesAsText("Index Name")).containsExactly("records$terms");
        assertThat(rowsRead(plan)).isBetween(1L, 40L);
    }

    @Test
    void aBroadSearchWalksTheOrderedIndexFromItsCursor() {
        Query query = newest(Catalogue.readable(300));
        String deep = STORE.find(RECORDS, query.limitedTo(1000)).nextCursor();

        for (Query page : List.of(query, query.after(deep))) {
            JsonNode plan = plan(page);
            assertThat(plan.findValuesAsText("Index Name")).containsExactly("records$order0");
            assertThat(rowsRead(plan)).isBetween(50L, 300L);
        }
    }

    @Test
    void theLastPageOfABroadSearchDoesNotReadEveryMatchAgain() {
        Query query = newest(Catalogue.readable(150));
        int matches = (int) STORE.count(RECORDS, query.filter());
        Query last =
                query.after(STORE.find(RECORDS, query.limitedTo(matches - 10)).nextCursor());

        assertThat(STORE.find(RECORDS, last).items()).hasSize(10);
        assertThat(rowsRead(plan(search -> attempts(search, last).get(1), last.filter())))
                .isBetween(10L, matches / 2L);
    }

    @Test
    void aLaterPageFindsMatchesThatLieBeyondTheWalk() {
        Query query = newest(Filter.or(
                RUN.compared(Comparison.LESS, Literal.of(1500)),
                RUN.compared(Comparison.GREATER, Literal.of(ROWS - 3))));
        Query second = query.after(STORE.find(RECORDS, query.limitedTo(1)).nextCursor());

        assertThat(STORE.find(RECORDS, second).items())
                .hasSize(50)
                .doesNotHaveDuplicates()
                .extracting(Document::key)
                .startsWith(key(ROWS - 2), key(1499));
    }

    @Test
    void aLineageLooksUpOnlyItsOwnEdgesAndRecords() {
        Table links = Table.ofEdges("links", RECORDS);
        STORE.define(links);
        STORE.insert(
                links,
                IntStream.range(1, ROWS)
                        .mapToObj(number -> new Document(
                                "link" + number,
                                1,
                                JsonText.of(
                                        Json.object().put("from", key(number)).put("to", key(number - 1)))))
                        .toList());
        Traversal up = new Traversal(
                List.of(key(20)), Traversal.Direction.OUTBOUND, 100, Filter.and(), Catalogue.readable(1000), 100);

        JsonNode plan = explain(new Walk(up).statement(SCHEMA, links, RECORDS));

        assertThat(plan.findValuesAsText("Index Name")).contains("links$from");
        assertThat(rowsRead(plan)).isBetween(39L, 42L);
    }

    @Test
    void aRangeOfAnOrderedFieldSeeksInItsIndex() {
        JsonNode plan = plan(newest(Path.of("created").compared(Comparison.LESS, Literal.of(Catalogue.created(20)))));

        assertThat(plan.findValuesAsText("Index Name")).containsExactly("records$order0");
        assertThat(rowsRead(plan)).isEqualTo(20);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSortOnAnyFieldReadsOnlyAWindowOfItsMatches(boolean descending) {
        Query query = Query.where(Catalogue.readable(900))
                .sortedBy(new Sort.ByField(Path.of("md", "temperature"), descending));
        String deep = STORE.find(RECORDS, query.limitedTo(1000)).nextCursor();

        for (Query page : List.of(query, query.after(deep))) {
            JsonNode plan = plan(page);
            assertThat(plan.findValuesAsText("Index Name")).containsExactly("records$terms");
            assertThat(rowsRead(plan)).isBetween(51L, 400L);
        }
    }

    /** The index would consult each of the hundreds of terms for each row. */
    @Test
    void aLongListIsNotJoinedToABroadRangeInTheIndex() {
        Filter warm = Path.of("md", "temperature").compared(Comparison.GREATER, Literal.of(550));

        JsonNode plan = plan(Search::count, Filter.and(Catalogue.readable(200), warm));

        assertThat(plan.findValuesAsText("Index Cond"))
                .singleElement()
                .asString()
                .doesNotContain("&");
    }

    @Test
    void askingWhetherAnythingMatchesStopsAtTheFirstMatch() {
        for (Filter most : List.of(
                RUN.compared(Comparison.LESS, Literal.of(4000)), RUN.compared(Comparison.GREATER, Literal.of(2000)))) {
            assertThat(STORE.anyMatch(RECORDS, most)).isTrue();
            assertThat(rowsRead(plan(Search::anyMatch, most))).isBetween(1L, 110L);
        }
    }

    @Test
    void findsMatchesThatLieBeyondTheWalk() {
        List<Document> page = STORE.find(RECORDS, newest(RUN.compared(Comparison.LESS, Literal.of(1500))))
                .items();

        assertThat(page)
                .hasSize(50)
                .first()
                .isEqualTo(Catalogue.records(1499, 1500).get(0));
    }

    private static String key(int number) {
        return Catalogue.records(number, number + 1).get(0).key();
    }

    private static Query newest(Filter filter) {
        return Query.where(filter).sortedBy(Sort.descending("created"));
    }

    private static JsonNode plan(Query query) {
        return plan(search -> attempts(search, query).get(0), query.filter());
    }

    private static List<Sql> attempts(Search search, Query query) {
        return search.page(query, new OrderSql(new ValueSql(SCHEMA, RECORDS), query));
    }

    private static JsonNode plan(Function<Search, Sql> statement, Filter filter) {
        return explain(
                STORE.run(session -> statement.apply(STORE.documents(session).search(RECORDS, filter))));
    }

    private static JsonNode explain(Sql statement) {
        return STORE.run(session -> session.search(
                        Sql.of("EXPLAIN (ANALYZE, FORMAT JSON) ?", statement),
                        session.searchDeadline(),
                        row -> Json.parse(row.getString(1)))
                .get(0));
    }

    private static long rowsRead(JsonNode plan) {
        return plan.findParents("Relation Name").stream()
                .mapToLong(scan -> Math.round(scan.path("Actual Loops").asLong()
                        * (scan.path("Actual Rows").asDouble()
                                + scan.path("Rows Removed by Filter").asLong()
                                + scan.path("Rows Removed by Index Recheck").asLong())))
                .sum();
    }
}
