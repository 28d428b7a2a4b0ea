package dev.cairn.store.arango;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.arango.Bindings.Aql;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Traversal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The walk's own logic, on a chain of 5,000 in which each link is doubled and the vertex 4,000 is closed. */
class WalkTest {
    private static final Table VERTICES = Table.named("v");

    private final List<String> queries = new ArrayList<>();

    @Test
    void followsALongChainInFewQueriesAndStopsAtAClosedVertex() {
        Traversal.Result result = walk(Integer.MAX_VALUE, Integer.MAX_VALUE);

        assertThat(result.edges()).hasSize(8000).doesNotHaveDuplicates();
        assertThat(result.truncated()).isFalse();
        assertThat(queries).hasSizeLessThan(20).startsWith("""
                WITH @@c0
                FOR Start IN @v0
                FOR Vertex, Edge IN 1..500 OUTBOUND Start @@c1 OPTIONS { order: "bfs", uniqueVertices: "global" }
                LIMIT 500 RETURN { id: Edge._to }""", """
                FOR Edge IN @@c0 FILTER Edge._from IN @v0 FILTER TO_BOOL(true) LIMIT @v1
                LET Passed = (FOR Vertex IN @@c1 FILTER Vertex._id == Edge._to FILTER TO_BOOL(true) RETURN 1)
                RETURN { key: Edge.key, revision: Edge.revision, body: Edge.body, \
                near: Edge._from, far: Edge._to, passable: LENGTH(Passed) > 0 }""");
    }

    @Test
    void keepsToItsDepthAndLimitHoweverFarItLookedAhead() {
        assertThat(walk(2, 4).edges()).extracting(Document::key).containsExactly("0a", "0b", "1a", "1b");
        assertThat(walk(2, 4).truncated()).isFalse();
        assertThat(walk(2, 3).edges()).extracting(Document::key).containsExactly("0a", "0b", "1a");
        assertThat(walk(2, 3).truncated()).isTrue();
    }

    private Traversal.Result walk(int depth, int limit) {
        Traversal traversal = new Traversal(
                List.of("0"), Traversal.Direction.OUTBOUND, depth, Filter.EVERYTHING, Filter.EVERYTHING, limit);
        return new Walk(Table.ofEdges("e", VERTICES), VERTICES, traversal, this::answer).result();
    }

    private List<JsonNode> answer(Aql aql) {
        queries.add(aql.text());
        List<Integer> starts = ((Collection<?>) aql.parameters().get("v0"))
                .stream().map(id -> Integer.valueOf(id.toString().substring(2))).toList();
        if (aql.text().startsWith("WITH")) {
            return IntStream.rangeClosed(1, 500)
                    .<JsonNode>mapToObj(step -> Json.object().put("id", "v/" + (starts.get(0) + step)))
                    .toList();
        }
        return starts.stream()
                .filter(start -> start < 5000)
                .flatMap(start -> List.of("a", "b").stream()
                        .<JsonNode>map(twin -> Json.object()
                                .put("key", start + twin)
                                .put("body", "{}")
                                .put("near", "v/" + start)
                                .put("far", "v/" + (start + 1))
                                .put("passable", start + 1 != 4000)))
                .toList();
    }
}
