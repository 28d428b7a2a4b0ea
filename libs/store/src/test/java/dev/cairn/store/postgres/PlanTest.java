package dev.cairn.store.postgres;

import static dev.cairn.store.postgres.Catalogue.RECORDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.function.Function;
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

    private static Query newest(Filter filter) {
        return Query.where(filter).sortedBy(Sort.descending("created"));
    }

    private static JsonNode plan(Query query) {
        OrderSql order = new OrderSql(new ValueSql(new Schema("cairn_plans", "C"), RECORDS), query);
        return plan(search -> search.page(query, order).get(0), query.filter());
    }

    private static JsonNode plan(Function<Search, Sql> statement, Filter filter) {
        return STORE.run(session -> {
            Sql first = statement.apply(STORE.documents(session).search(RECORDS, filter));
            return session.search(
                            Sql.of("EXPLAIN (ANALYZE, FORMAT JSON) ?", first),
                            session.searchDeadline(),
                            row -> Json.parse(row.getString(1)))
                    .get(0);
        });
    }

    private static long rowsRead(JsonNode plan) {
        return plan.findParents("Relation Name").stream()
                .mapToLong(scan -> scan.path("Actual Rows").asLong()
                        + scan.path("Rows Removed by Filter").asLong()
                        + scan.path("Rows Removed by Index Recheck").asLong())
                .sum();
    }
}
