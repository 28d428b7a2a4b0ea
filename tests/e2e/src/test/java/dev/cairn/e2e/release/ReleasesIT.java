package dev.cairn.e2e.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.release.Question.Answered;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** If this fails, the build needs a migration. The snapshot of a published release is never made again. */
class ReleasesIT {
    static List<Snapshot> releases() throws IOException {
        try (Stream<Path> folders = Files.list(Snapshot.ALL)) {
            return folders.filter(Files::isDirectory)
                    .sorted()
                    .map(Snapshot::new)
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void aSnapshotHasEveryKindOfEntity(Snapshot release) throws IOException {
        release.assertNoTableIsEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void whatAReleaseStoredGivesTheSameAnswers(Snapshot release) throws IOException {
        List<String> lines = Files.readAllLines(release.answers());
        assertThat(lines).isNotEmpty();
        try (StandIns standIns = new StandIns();
                Cairn cairn = release.restore(standIns)) {
            for (String line : lines) {
                Answered then = Json.convert(Json.parse(line), Answered.class);
                JsonNode now = then.question().answeredBy(cairn).answer();
                if (then.question().settled()) {
                    assertThat(losses("", then.answer(), now))
                            .as(then.question().path())
                            .isEmpty();
                }
            }
        }
    }

    @Test
    void anAnswerMayGainFieldsAndNothingElse() {
        JsonNode then = Json.parse("{\"id\":1,\"tags\":[1],\"metadata\":{\"a\":1e1,\"b\":2}}");

        assertThat(losses("", then, Json.parse(then.toString().replace("\"id\"", "\"new\":0,\"id\""))))
                .isEmpty();
        assertThat(losses("", then, Json.parse("{\"tags\":[1,2],\"metadata\":{\"b\":2,\"a\":1e1}}")))
                .hasSize(3);
    }

    /** Metadata is the user's, and must be the same to the order of its keys and the spelling of its numbers. */
    private static Stream<String> losses(String at, JsonNode then, JsonNode now) {
        if (then.isObject() && now.isObject() && !at.endsWith("/metadata")) {
            return then.propertyStream()
                    .flatMap(field -> losses(at + "/" + field.getKey(), field.getValue(), now.path(field.getKey())));
        } else if (then.isArray() && now.isArray() && then.size() == now.size()) {
            return IntStream.range(0, then.size()).boxed().flatMap(i -> losses(at + "/" + i, then.get(i), now.get(i)));
        }
        return then.toString().equals(now.toString())
                ? Stream.empty()
                : Stream.of(at + " was " + then + " and is " + now);
    }
}
