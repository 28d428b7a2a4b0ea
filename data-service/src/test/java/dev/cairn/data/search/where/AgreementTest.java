package dev.cairn.data.search.where;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.Lab;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.search.SearchRequest;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.identity.Caller;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random expressions find in the store exactly what plain Java finds in the documents. */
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
