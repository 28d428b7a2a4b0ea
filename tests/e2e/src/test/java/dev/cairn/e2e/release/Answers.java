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

/** Compares what a release answered with what this build answers. */
final class Answers {
    private Answers() {}

    static void assertSame(Path answers, Cairn cairn) throws IOException {
        List<String> lines = Files.readAllLines(answers);
        assertThat(lines).isNotEmpty();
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

    /** Metadata is the user's, and must be the same to the order of its keys and the spelling of its numbers. */
    static Stream<String> losses(String at, JsonNode then, JsonNode now) {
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
