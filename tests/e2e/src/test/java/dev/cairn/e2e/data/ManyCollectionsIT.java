package dev.cairn.e2e.data;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Heavy;
import dev.cairn.e2e.harness.Race;
import dev.cairn.e2e.harness.User;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.open.Stores;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Callers who may read 100,000 collections, served from the small heap of {@code cairn up}. */
@Heavy
class ManyCollectionsIT {
    private static final int INHERITING = 50_000;
    private static final int READABLE = 100_000;
    private static final int ALL = 110_000;
    private static final String TO_ALL = "/grants/authenticated";

    /** Each record's number is that of its collection. */
    private final int[] numbers = new Random(16).ints(2000, 0, ALL).toArray();

    @Test
    void searchesCountsAndSumsCoverExactlyThoseCollections() {
        try (Cairn cairn = Cairn.start(Map.of())) {
            long process = cairn.service("data-service").pid();
            User owner = cairn.newUser();
            String parent = collection(owner, "root");
            String granted = collection(owner, "root");
            share(owner, granted);
            List<String> collections = new ArrayList<>();
            try (Store store = Stores.open(cairn.storeUrl(), "data")) {
                copy(store, collection(owner, parent), INHERITING, collections);
                copy(store, granted, READABLE, collections);
                copy(store, collection(owner, "root"), ALL, collections);
            }
            share(owner, parent);
            for (int from = 0; from < numbers.length; from += 1000) {
                List<?> records = IntStream.of(numbers)
                        .skip(from)
                        .limit(1000)
                        .mapToObj(n ->
                                Map.of("title", "Run", "collection", collections.get(n), "metadata", Map.of("n", n)))
                        .toList();
                owner.post("/v1/records/batch", Map.of("records", records)).expect(200);
            }

            List<User> guests = Race.of(4, unused -> {
                User guest = cairn.newUser();
                assertFinds(guest, n -> n < READABLE);
                return guest;
            });
            owner.delete("/v1/collections/" + parent + TO_ALL).expect(204);

            assertFinds(guests.get(0), n -> n >= INHERITING && n < READABLE);
            assertThat(cairn.service("data-service").pid()).isEqualTo(process);
        }
    }

    private void assertFinds(User caller, IntPredicate readable) {
        int[] expected = IntStream.of(numbers).filter(readable).sorted().toArray();
        LongSummaryStatistics figures = IntStream.of(expected).asLongStream().summaryStatistics();

        JsonNode found = caller.post("/v1/search", Map.of("text", "run", "sort", List.of("md.n"), "count", true))
                .expect(200)
                .json();
        JsonNode stats =
                caller.post("/v1/stats", Map.of("field", "md.n")).expect(200).json();

        assertThat(found.path("count").asLong()).isEqualTo(figures.getCount());
        assertThat(found.path("items")
                        .valueStream()
                        .map(record -> record.at("/metadata/n").asInt()))
                .containsExactlyElementsOf(
                        IntStream.of(expected).limit(50).boxed().toList());
        assertThat(stats.path("sum").asLong()).isEqualTo(figures.getSum());
        assertThat(stats.path("max").asLong()).isEqualTo(figures.getMax());
    }

    private static String collection(User owner, String parent) {
        return owner.post("/v1/collections", Map.of("title", "Runs", "parent", parent))
                .expect(201)
                .string("/id");
    }

    private static void share(User owner, String collection) {
        owner.put("/v1/collections/" + collection + TO_ALL, Map.of("role", "reader"))
                .expect(200);
    }

    /** Straight into the store, since the API makes collections one at a time. */
    private static void copy(Store store, String original, int upTo, List<String> ids) {
        Table table = store.tables().stream()
                .filter(each -> each.name().equals("collections"))
                .findFirst()
                .orElseThrow();
        String body = store.get(table, List.of(original)).get(original).body().toString();
        while (ids.size() < upTo) {
            List<Document> copies = IntStream.range(ids.size(), ids.size() + 5000)
                    .mapToObj("c_%020d"::formatted)
                    .map(id -> new Document(id, 1, JsonText.parse(body.replace(original, id))))
                    .toList();
            store.insert(table, copies);
            copies.forEach(copy -> ids.add(copy.key()));
        }
    }
}
