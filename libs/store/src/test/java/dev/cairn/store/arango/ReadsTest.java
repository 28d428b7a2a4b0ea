package dev.cairn.store.arango;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.QueryRefusedException.Reason;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal;
import dev.cairn.store.arango.StandIn.Answer;
import dev.cairn.store.arango.StandIn.Request;
import dev.cairn.store.open.Stores;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import java.util.Collections;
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
    private static final String AT = "'{\\'at\\':\\'é\\'}'";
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
    void aBatchEndsAtTheFirstRowWithoutABodyAndTheNextSeeksPastIt() {
        server.next(QUERY, Answer.rows(row("a", AT) + "," + row("b", "null")), Answer.rows(row("b", "'{}'")));

        Page<Document> page = store.find(TABLE, NEWEST);

        assertThat(page.items()).extracting(Document::key).containsExactly("a", "b");
        JsonNode request = server.last(QUERY).body();
        assertThat(request.path("query").asText()).isEqualTo("""
                FOR Doc IN @@c0
                FILTER Doc.order.`at` <= @v0 && TO_BOOL(Doc.order.`at` < @v0 || Doc.keyOrder < @v1)
                SORT Doc.order.`at` DESC, Doc.keyOrder DESC LIMIT @v2
                WINDOW { preceding: "unbounded", following: 0 } AGGREGATE Spent = SUM(Doc.size)
                RETURN { key: Doc.key, revision: Doc.revision, body: Spent - Doc.size < 4194304 ? Doc.body : null }""");
        assertThat(request.path("bindVars"))
                .isEqualTo(Json.parse("{\"@c0\":\"notes\",\"v0\":\"c3a9\",\"v1\":\"61\",\"v2\":204}"));
        assertThat(request.at("/options/maxRuntime").asDouble()).isBetween(1.0, 10.0);
        assertThat(request.at("/options/failOnWarning").asBoolean()).isTrue();
    }

    @Test
    void readsByKeyWhatARareLabelLeavesOrWalksInOrderIfNoneIsRare() {
        Query query = new Query(Path.of("x").is("a"), NEWEST.order(), 5, null);
        String common = String.join(",", Collections.nCopies(5000, "{'key':'k'}"));
        server.next(QUERY, Answer.rows("{'key':'rare'}"), Answer.rows(""), Answer.rows(common));

        store.find(TABLE, query);
        JsonNode rare = server.last(QUERY).body();
        store.find(TABLE, query);

        assertThat(rare.path("query").asText()).startsWith("FOR Doc IN @@c0 FILTER Doc._key IN @v0");
        assertThat(rare.at("/bindVars/v0")).isEqualTo(Json.parse("[\"rare\"]"));
        assertThat(server.last(QUERY).body().path("query").asText())
                .startsWith("FOR Doc IN @@c0\nFILTER TO_BOOL(Doc._key IN @v0 || Doc.labels[? ANY FILTER");
    }

    @Test
    void onlyTheLookAheadOfAWalkMayWarnAsItDoesOfAMissingVertex() {
        Table edges = Table.ofEdges("links", TABLE);
        store.define(TABLE);
        store.define(edges);
        server.requests.clear();
        for (int i = 0; i < 6; i++) {
            String edge = "'{\\'from\\':\\'v%s\\',\\'to\\':\\'v%s\\'}'".formatted(i, i + 1);
            server.next(QUERY, Answer.rows(row("e" + i, edge)));
            if (i > 0) {
                server.next(QUERY, Answer.rows(row("v" + i, "'{}'")));
            }
        }

        store.traverse(
                edges,
                new Traversal(
                        List.of("v0"), Traversal.Direction.OUTBOUND, 9, Filter.EVERYTHING, Filter.EVERYTHING, 50));

        assertThat(server.requests)
                .filteredOn(request -> request.call().equals(QUERY))
                .map(Request::body)
                .anyMatch(ReadsTest::isTraversal)
                .allMatch(body -> body.at("/options/failOnWarning").asBoolean() != isTraversal(body));
    }

    @Test
    void anUpgradeShutsOutOlderWritersAndDropsTheirIndex() {
        String old =
                "{'format':1,'definition':'%s'}".formatted(Json.write(TABLE).replace("\"", "\\'"));
        server.next(QUERY, Answer.rows(old));
        server.next("PUT collection/notes/properties", new Answer(200, "{'name':'notes','type':2}"));
        server.next(
                "GET index",
                new Answer(200, "{'indexes':[{'id':'notes/9','name':'cairn_terms','type':'persistent'}]}"));

        store.define(TABLE);

        assertThat(server.last("PUT collection/notes/properties").body().at("/schema/rule/required"))
                .isEqualTo(Json.parse("[\"labels\"]"));
        assertThat(server.calls())
                .containsSubsequence(
                        "PUT collection/notes/properties", "DELETE index/notes/9", "POST document/cairn-tables");
    }

    @ParameterizedTest
    @CsvSource({"410,1500,TOO_COSTLY", "500,32,TOO_COSTLY"})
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
        return "{'key':'%s','revision':1,'body':%s}".formatted(key, body);
    }
}
