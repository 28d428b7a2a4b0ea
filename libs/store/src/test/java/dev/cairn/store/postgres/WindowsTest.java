package dev.cairn.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small pages are found through windows. One page of everything is not, and shows what the order should be. */
class WindowsTest {
    private static final int ROWS = 3000;
    private static final PostgresStore STORE = TestServer.store("windows");
    private static final Table TABLE = Table.named("mixed").searchableBy("value", "kept");

    @BeforeAll
    static void load() {
        Random random = new Random(9);
        STORE.define(TABLE);
        STORE.insert(
                TABLE,
                IntStream.range(0, ROWS)
                        .mapToObj(i -> new Document(
                                "k" + i,
                                1,
                                JsonText.of(Json.object().put("kept", i % 5 > 0).set("value", anyValue(random)))))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pagesOfEveryTypeOfValueComeInOrderAndLoseNothing(boolean descending) {
        Query query = Query.where(Path.of("kept").is(true)).sortedBy(new Sort.ByField(Path.of("value"), descending));
        List<Document> paged = new ArrayList<>();

        String cursor = null;
        do {
            Page<Document> page = STORE.find(TABLE, query.limitedTo(23).after(cursor));
            paged.addAll(page.items());
            cursor = page.nextCursor();
        } while (cursor != null);

        assertThat(paged)
                .hasSize(ROWS * 4 / 5)
                .isEqualTo(STORE.find(TABLE, query.limitedTo(ROWS)).items());
    }

    private static JsonNode anyValue(Random random) {
        return switch (random.nextInt(40)) {
            case 0 -> NullNode.getInstance();
            case 1 -> BooleanNode.valueOf(random.nextBoolean());
            case 2 -> Json.array().add(random.nextInt(9));
            case 3, 4 -> LongNode.valueOf((1L << 60) + random.nextInt(50));
            case 5, 6 -> TextNode.valueOf("x".repeat(250 + random.nextInt(12)) + random.nextInt(10));
            case 7, 8 -> TextNode.valueOf("a" + "é😀".repeat(random.nextInt(6)) + random.nextInt(30));
            case 9, 10, 11, 12, 13, 14, 15, 16 -> TextNode.valueOf(Integer.toString(random.nextInt(50_000), 36));
            case 17, 18, 19, 20 -> LongNode.valueOf(random.nextInt(-10, 10));
            default -> DoubleNode.valueOf(random.nextGaussian() * Math.pow(10, random.nextInt(-3, 4)));
        };
    }
}
