package dev.cairn.store.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.store.contract.Awkward;
import dev.cairn.store.contract.Reference;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EvaluatorTest {
    private static final Value.Path TEXT = Value.Path.of("text");

    @Test
    void agreesWithThePlainEvaluation() {
        Awkward random = new Awkward(5);
        List<Reference> documents = IntStream.range(0, 60)
                .mapToObj(i -> new Reference(Awkward.key(i), random.document()))
                .toList();
        for (int i = 0; i < 1000; i++) {
            Filter filter = random.filter();
            Evaluator evaluator = evaluator(filter, Duration.ofMinutes(1));
            assertThat(documents.stream()
                            .filter(document -> evaluator.matches(document.key(), document.body()))
                            .toList())
                    .as("%s", filter)
                    .isEqualTo(documents.stream()
                            .filter(document -> document.matches(filter))
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "müller%, MULLER-Lyer, true",
        "muller, Mu\u0308ller, true",
        "m_ller, Mu\u0308ller, true",
        "STRASSE, Straße, true",
        "%lodz, Łódź, true",
        "οδος, ΟΔΌΣ, true",
        "50％, 500, false",
        "muller, Mueller, false",
        "か, が, false"
    })
    void looseLikeIgnoresCaseAndAccents(String pattern, String text, boolean fits) {
        assertThat(holds(new Filter.LooselyLike(TEXT, pattern), text)).isEqualTo(fits);
    }

    @Test
    void regularExpressionsKeepTheirPostgresMeaning() {
        assertThat(holds(new Filter.Matches(TEXT, "a$"), "a\n")).isFalse();
        assertThat(holds(new Filter.Matches(TEXT, "^a.b$"), "a\u2028b")).isTrue();
        assertThat(holds(new Filter.Matches(TEXT, "^[[:alpha:]_]+[$.]\\w$"), "é_x$ü"))
                .isTrue();
    }

    @Test
    void aPatternThatBacktracksWithoutEndIsStopped() {
        Evaluator evaluator = evaluator(new Filter.Matches(TEXT, "^(.*a){30}\\1b"), Duration.ofMillis(50));
        assertThatThrownBy(() -> evaluator.holdsFor(TextNode.valueOf("a".repeat(200))))
                .hasMessageContaining("was stopped");
    }

    private static boolean holds(Filter filter, String text) {
        return evaluator(filter, Duration.ofMinutes(1))
                .matches("k", Json.object().put("text", text));
    }

    private static Evaluator evaluator(Filter filter, Duration time) {
        return new Evaluator(filter, List.of("text"), Deadline.after(time));
    }
}
