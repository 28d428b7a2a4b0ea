package dev.cairn.store.arango;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.QueryRefusedException.Reason;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.arango.StandIn.Answer;
import dev.cairn.store.arango.StandIn.Request;
import dev.cairn.store.open.Stores;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Traversal;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reading, with the real driver against a stand-in. */
class ReadsTest {
    private static final Table TABLE =
            Table.named("notes").searchableBy("x", "y").orderedBy("at");
    private static final String QUERY = "POST cursor";
    private static final Query NEWEST = Query.where(Filter.EVERYTHING).sortedBy(Sort.descending("at"));

    private final StandIn server = new StandIn();
    private final Store store = Stores.open(server.url(), "test");

    @AfterEach
    void stop() {
        store.close();
        server.close();
    }

    @Test
    void readsEveryBatchOfACursorAndStartsAgainIfOneIsLost() {
        Answer first =
                new Answer(201, "{'hasMore':true,'id':'5','nextBatchId':'2','result':[" + row("a", "'{}'") + "]}");
        server.next(QUERY, first, first);
        server.next("POST cursor/5.*", StandIn.HANG_UP, Answer.rows(row("b", "'{}'")));

        assertThat(store.get(TABLE, List.of("a", "b"))).containsOnlyKeys("a", "b");
    }

    @Test
    void aPageEndsAtTheFirstRowWithoutABodyAndTheNextSeeksPastIt() {
        server.next(QUERY, Answer.rows(row("a", "'{}'") + "," + row("b", "null")));

        Page<Document> page = store.find(TABLE, NEWEST);
        store.find(TABLE, NEWEST.after(page.nextCursor()));

        assertThat(page.items()).containsExactly(new Document("a", 1, JsonText.EMPTY_OBJECT));
        JsonNode request = server.last(QUERY).body();
        assertThat(request.path("query").asText()).isEqualTo("""
                FOR Doc IN @@c0
                FILTER TO_BOOL(true)
                FILTER Doc.order.`at` <= @v1 && TO_BOOL(Doc.order.`at` < @v1 || Doc.keyOrder < @v0)
                SORT Doc.order.`at` DESC, Doc.keyOrder DESC LIMIT @v2
                WINDOW { preceding: "unbounded", following: 0 } AGGREGATE Spent = SUM(Doc.size)
                RETURN { key: Doc.key, revision: Doc.revision, body: Spent - Doc.size < 16777216 ? Doc.body : null, \
                position: [Doc.order.`at`, Doc.keyOrder] }""");
        assertThat(request.path("bindVars"))
                .isEqualTo(Json.parse("{\"@c0\":\"notes\",\"v0\":\"61\",\"v1\":\"c3a9\",\"v2\":51}"));
        assertThat(request.at("/options/maxRuntime").asDouble()).isBetween(1.0, 10.0);
        assertThat(request.at("/options/failOnWarning").asBoolean()).isTrue();
    }

    @Test
    void startsFromTheRarestConditionOrWalksInOrderIfNoneIsRare() {
        Query query = new Query(Filter.and(Path.of("x").is("a"), Path.of("y").is("b")), NEWEST.order(), 5, null);
        server.next(QUERY, Answer.rows("[5000,3]"), Answer.rows(""), Answer.rows("[5000,5000]"));

        store.find(TABLE, query);
        JsonNode rare = server.last(QUERY).body();
        store.find(TABLE, query);

        assertThat(rare.path("query").asText())
                .startsWith("FOR Term IN @v0 FOR Hit IN @@c0 FILTER Term IN Hit.terms[*] COLLECT");
        assertThat(rare.at("/bindVars/v0").valueStream().map(JsonNode::asText)).anyMatch(term -> term.endsWith("e62"));
        assertThat(server.last(QUERY).body().path("query").asText()).startsWith("FOR Doc IN @@c0\n");
    }

    @Test
    void onlyTheLookAheadOfAWalkMayWarnAsItDoesOfAMissingVertex() {
        Table edges = Table.ofEdges("links", TABLE);
        store.define(TABLE);
        store.define(edges);
        server.requests.clear();

        store.traverse(
                edges,
                new Traversal(
                        List.of("gone"), Traversal.Direction.OUTBOUND, 2, Filter.EVERYTHING, Filter.EVERYTHING, 5));

        assertThat(server.requests)
                .filteredOn(request -> request.call().equals(QUERY))
                .map(Request::body)
                .anyMatch(ReadsTest::isTraversal)
                .allMatch(body -> body.at("/options/failOnWarning").asBoolean() != isTraversal(body));
    }

    @Test
    void facetsComeBackAsText() {
        server.next(QUERY, Answer.rows("{'scalar':'c3a9','total':2},{'scalar':null,'total':1}"));

        assertThat(store.facet(TABLE, Filter.EVERYTHING, Path.of("x"), 5))
                .containsExactly(new Facet(TextNode.valueOf("é"), 2), new Facet(Json.parse("null"), 1));
    }

    @ParameterizedTest
    @CsvSource({"410,1500,TOO_COSTLY", "500,32,TOO_COSTLY", "400,1543,MALFORMED", "400,1524,MALFORMED"})
    void explainsAQueryThatTheServerGaveUp(int status, int number, Reason reason) {
        server.next(QUERY, Answer.error(status, number));

        assertThatThrownBy(() -> store.count(TABLE, Filter.EVERYTHING))
                .isInstanceOfSatisfying(
                        QueryRefusedException.class, e -> assertThat(e.reason()).isEqualTo(reason));
    }

    private static boolean isTraversal(JsonNode request) {
        return request.path("query").asText().startsWith("WITH");
    }

    private static String row(String key, String body) {
        return "{'key':'%s','revision':1,'body':%s,'position':['c3a9','%s']}"
                .formatted(key, body, Envelopes.sortable(key));
    }
}
