package dev.cairn.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** How many rows the server itself says that it fetched, for the kinds of question that the services ask. */
class EffortTest {
    private static final int SIZE = 12_000;
    private static final Table FILES = Table.named("files").orderedBy("at").searchableBy("record", "kind", "rare");
    private static final Table LINKS = Table.ofEdges("links", FILES);
    private static final PostgresStore STORE = TestServer.store("effort");
    private static final Schema SCHEMA = new Schema("cairn_effort");
    private static final Filter COMMON = Path.of("kind").is("common");

    @BeforeAll
    static void fill() {
        fill(
                FILES,
                i -> i % 1000 == 0
                        ? Map.of("at", key(i), "record", "r" + i / 10, "kind", "common", "path", "p" + i % 7, "rare", i)
                        : Map.of("at", key(i), "record", "r" + i / 10, "kind", "common", "path", "p" + i % 7));
        fill(LINKS, i -> Map.of("from", key(i), "to", key(i + 1)));
    }

    static Stream<Arguments> questions() {
        Filter ofRecords = Path.of("record")
                .isOneOf(IntStream.range(0, 50).mapToObj(i -> "r" + i).toList());
        Traversal chain =
                new Traversal(List.of(key(0)), Traversal.Direction.OUTBOUND, 100, Filter.EVERYTHING, COMMON, SIZE);
        return Stream.of(
                question(
                        "the files of some records by path",
                        500,
                        1000,
                        finding(Query.where(ofRecords)
                                .sortedBy(Sort.ascending("path"))
                                .limitedTo(25_000))),
                question(
                        "the newest",
                        50,
                        52,
                        finding(Query.where(Filter.EVERYTHING).sortedBy(Sort.descending("at")))),
                question(
                        "the newest with a common value",
                        50,
                        5052,
                        finding(Query.where(COMMON).sortedBy(Sort.descending("at")))),
                question(
                        "one value of an ordered field",
                        1,
                        1,
                        finding(Query.where(Path.of("at").is(key(7))))),
                question(
                        "those that have a rare field",
                        12,
                        24,
                        finding(Query.where(Path.of("rare").exists()))),
                question(
                        "a rare value and a common one",
                        10,
                        30,
                        finding(Query.where(Filter.and(Path.of("record").is("r7"), COMMON)))),
                question("listed keys with a common value", 200, 200, in -> (int) in.count(
                        FILES,
                        Filter.and(
                                COMMON,
                                Filter.keyIn(IntStream.range(0, 200)
                                        .mapToObj(EffortTest::key)
                                        .toList())))),
                question("any with a common value", 1, 65, in -> in.anyMatch(FILES, COMMON) ? 1 : 0),
                question(
                        "a walk along a chain",
                        100,
                        1600,
                        in -> in.traverse(LINKS, chain).edges().size()));
    }

    @ParameterizedTest
    @MethodSource("questions")
    void fetchesLittleMoreThanItsAnswer(int answers, long mostRows, ToIntFunction<DocumentReader> question) {
        long fetched = STORE.run(session -> session.inTransaction(() -> {
            long before = rowsFetched(session);
            assertThat(question.applyAsInt(new PostgresDocuments(session, SCHEMA)))
                    .isEqualTo(answers);
            return rowsFetched(session) - before;
        }));

        assertThat(fetched).isBetween((long) answers, mostRows);
    }

    private static long rowsFetched(Session session) {
        Sql sum = Sql.of(
                "SELECT sum(seq_tup_read + idx_tup_fetch) FROM pg_stat_xact_user_tables WHERE schemaname = ?",
                SCHEMA.name());
        return session.query(sum, row -> row.getLong(1)).get(0);
    }

    private static Arguments question(String name, int answers, long mostRows, ToIntFunction<DocumentReader> ask) {
        return argumentSet(name, answers, mostRows, ask);
    }

    private static ToIntFunction<DocumentReader> finding(Query query) {
        return in -> in.find(FILES, query).items().size();
    }

    private static void fill(Table table, Function<Integer, Map<String, Object>> body) {
        STORE.define(table);
        STORE.insert(
                table,
                IntStream.range(0, SIZE)
                        .mapToObj(i -> new Document(key(i), 1, JsonText.of(body.apply(i))))
                        .toList());
    }

    private static String key(int number) {
        return "k" + (100_000 + number);
    }
}
