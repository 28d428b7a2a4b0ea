package dev.cairn.data.search.where;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.Lab;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.search.SearchRequest;
import dev.cairn.data.search.StatsReply;
import dev.cairn.data.search.StatsRequest;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random expressions find exactly what plain Java finds in the documents. */
class AgreementTest {
    private static final List<String> KEYS = List.of("a", "b", "a.b", "it's", "\"", "50%", "", "$", "_", "é");
    private static final List<String> SCALARS = List.of(
            "null",
            "true",
            "false",
            "0",
            "-0",
            "2",
            "2.0",
            "2.5",
            "-1e3",
            "\"\"",
            "\"2\"",
            "\"a%\"",
            "\"a_\"",
            "\"ab\"",
            "\"Z\"",
            "\"\\\\\"",
            "\"\\u0000\"",
            "\"🪨\"",
            "\"\\uFFFD\"",
            "\"'; --\"");

    private final Lab lab = Lab.fresh();
    private final Caller ada = Lab.newUser();

    @Test
    void overAwkwardDocuments() {
        Random random = new Random(11);
        check(Stream.<JsonNode>generate(() -> object(random, 3)).limit(150).toList(), 300);
    }

    @Test
    void overTheBidsCorpus() throws IOException {
        String data = System.getenv().getOrDefault("CAIRN_TEST_DATA", "");
        assumeTrue(!data.isBlank(), "Set CAIRN_TEST_DATA to the folder that holds corpora/bids");
        List<String> lines = Files.readAllLines(Path.of("..").resolve(data).resolve("corpora/bids/records.jsonl"));
        check(lines.stream().map(line -> Json.parse(line).path("metadata")).toList(), 60);
    }

    /** Four owners work at once on two replicas. After each step, an owner's guest must find what reading by id finds. */
    @Test
    void whileOthersWriteMoveShareAndDelete() {
        List<Lab> replicas = List.of(lab, new Lab(lab.store));
        assertThat(Lab.race(4, owner -> new Churn(replicas.get(owner % 2), replicas.get(1 - owner % 2), owner).run()))
                .containsOnly(true);
    }

    private static final class Churn {
        private final Caller owner = Lab.newUser();
        private final Caller guest = Lab.newUser();
        private final List<String> ids = new ArrayList<>();
        private final Lab writing;
        private final Lab searching;
        private final Random random;
        private final List<JsonNode> documents;
        private final List<String> collections;

        Churn(Lab writing, Lab searching, long seed) {
            this.writing = writing;
            this.searching = searching;
            random = new Random(seed);
            documents = Stream.<JsonNode>generate(() -> object(random, 2).put("n", random.nextInt(100)))
                    .limit(30)
                    .toList();
            collections = List.of(writing.collection(owner, "one"), writing.collection(owner, "two"));
        }

        void run() {
            RandomExpressions expressions = new RandomExpressions(random.nextInt(), documents);
            ids.addAll(writing.createAll(
                    owner, documents.stream().limit(12).map(this::record).toList()));
            writing.share(owner, collections.get(0), guest, Role.VIEWER);
            int found = 0;
            for (int step = 0; step < 50; step++) {
                // A step on a record that has since been deleted is refused.
                Lab.succeeds(this::step);
                found += compare(expressions.next());
            }
            assertThat(found).isPositive();
        }

        private void step() {
            String id = pick(ids);
            String shared = random.nextBoolean() ? id : pick(collections);
            switch (random.nextInt(7)) {
                case 0 -> ids.addAll(writing.createAll(owner, List.of(record(pick(documents)))));
                case 1 ->
                    writing.records.update(
                            owner,
                            id,
                            new Patch.Merge(JsonText.of(Map.of("metadata", pick(documents)))),
                            Precondition.NONE);
                case 2 -> writing.patch(owner, id, "{'collection':'" + pick(collections) + "'}");
                case 3 -> writing.share(owner, shared, guest, Role.READER);
                case 4 ->
                    writing.grants.revoke(
                            owner, shared.equals(id) ? Kind.RECORD : Kind.COLLECTION, shared, "user:" + guest.name());
                case 5 -> writing.trash.deleteRecord(owner, id, random.nextBoolean(), Precondition.NONE);
                default -> writing.trash.restoreRecord(owner, id, Precondition.NONE);
            }
        }

        private int compare(RandomExpressions.Condition condition) {
            List<RecordReply> found = searching.findAll(guest, SearchRequest.within(condition.text(), null, null));
            long count = searching
                    .search
                    .run(guest, Json.convert(Map.of("where", condition.text(), "count", true), SearchRequest.class))
                    .count();
            StatsReply stats = searching.statistics.of(
                    guest, Json.convert(Map.of("where", condition.text(), "field", "md.n"), StatsRequest.class));

            List<RecordReply> expected = new ArrayList<>();
            ids.forEach(id -> Lab.succeeds(() -> expected.add(writing.read(guest, id))));
            expected.removeIf(
                    record -> !condition.holds().test(record.metadata().tree()));
            assertThat(found).as(condition.text()).containsExactlyInAnyOrderElementsOf(expected);
            assertThat(count).isEqualTo(stats.count()).isEqualTo(expected.size());
            assertThat(stats.sum().longValue())
                    .isEqualTo(expected.stream()
                            .mapToLong(
                                    record -> record.metadata().tree().path("n").longValue())
                            .sum());
            return found.size();
        }

        private JsonText record(JsonNode metadata) {
            return JsonText.of(Map.of("title", "t", "collection", pick(collections), "metadata", metadata));
        }

        private <T> T pick(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }
    }

    private void check(List<JsonNode> documents, int expressions) {
        List<String> ids = lab.createAll(
                ada,
                documents.stream()
                        .map(metadata -> JsonText.of(Map.of("title", "t", "metadata", metadata)))
                        .toList());
        RandomExpressions random = new RandomExpressions(3, documents);
        int discriminating = 0;
        for (int i = 0; i < expressions; i++) {
            RandomExpressions.Condition condition = random.next();
            Set<String> expected = IntStream.range(0, ids.size())
                    .filter(n -> condition.holds().test(documents.get(n)))
                    .mapToObj(ids::get)
                    .collect(toSet());
            Set<String> found = lab.findAll(ada, SearchRequest.within(condition.text(), null, null)).stream()
                    .map(RecordReply::id)
                    .collect(toSet());
            assertThat(found.equals(expected))
                    .as("%s: found %d, expected %d", condition.text(), found.size(), expected.size())
                    .isTrue();
            discriminating += expected.isEmpty() || expected.size() == ids.size() ? 0 : 1;
        }
        assertThat(discriminating).isGreaterThan(expressions / 2);
    }

    private static ObjectNode object(Random random, int depth) {
        ObjectNode object = Json.object();
        random.ints(4, 0, KEYS.size()).forEach(key -> object.set(KEYS.get(key), value(random, depth - 1)));
        return object;
    }

    private static JsonNode value(Random random, int depth) {
        return switch (depth == 0 ? 2 : random.nextInt(5)) {
            case 0 -> object(random, depth);
            case 1 ->
                Json.array()
                        .addAll(Stream.generate(() -> value(random, depth - 1))
                                .limit(random.nextInt(4))
                                .toList());
            default -> Json.parse(SCALARS.get(random.nextInt(SCALARS.size())));
        };
    }
}
