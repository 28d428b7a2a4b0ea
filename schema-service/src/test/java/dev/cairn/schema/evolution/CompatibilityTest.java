package dev.cairn.schema.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.json.schema.Sources;
import dev.cairn.schema.evolution.Compatibility.Answer;
import dev.cairn.schema.jsonschema.JsonSchema;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class CompatibilityTest {
    private static final Duration AMPLE = Duration.ofSeconds(60);
    private static final int PAIRS = Integer.getInteger("pairs", 1200);
    private static final int INSTANCES = 150;

    @ParameterizedTest
    @CsvFileSource(resources = "/compatibility.psv", delimiter = '|', quoteCharacter = '`')
    void answers(String backward, String forward, String path, String old, String next) {
        Compatibility found = Compatibility.between(
                compile(Json.parse(old.replace('\'', '"'))), compile(Json.parse(next.replace('\'', '"'))), AMPLE);

        assertThat(found.backward() + " " + found.forward())
                .as("%s", found)
                .isEqualToIgnoringCase(backward + " " + forward);
        if (path != null) {
            assertThat(found.reasons()).extracting("path").contains(path);
        }
    }

    @Test
    void noGeneratedInstanceContradictsAYes() {
        RandomSchemas random = new RandomSchemas(new Random(20_260_131));
        Map<Answer, Integer> answers = new EnumMap<>(Answer.class);
        int confirmations = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            ObjectNode oldText = random.document();
            ObjectNode nextText = random.changed();
            JsonSchema old = compile(oldText);
            JsonSchema next = compile(nextText);
            Compatibility found = Compatibility.between(old, next, AMPLE);
            answers.merge(found.backward(), 1, Integer::sum);
            for (int instance = 0; instance < INSTANCES; instance++) {
                JsonNode value = random.value(2);
                boolean fitsOld = old.validate(value, AMPLE).isEmpty();
                boolean fitsNext = next.validate(value, AMPLE).isEmpty();
                if (fitsOld != fitsNext) {
                    assertThat(fitsOld ? found.backward() : found.forward())
                            .as("%s -> %s on %s", oldText, nextText, value)
                            .isNotEqualTo(Answer.YES);
                    confirmations++;
                }
            }
        }
        // The property would hold of a prover that never said yes, or of instances that never told a pair apart.
        assertThat(answers.get(Answer.YES)).as("%s", answers).isGreaterThan(PAIRS / 3);
        assertThat(answers.get(Answer.NO)).as("%s", answers).isGreaterThan(PAIRS / 8);
        assertThat(confirmations).isGreaterThan(PAIRS);
    }

    private static JsonSchema compile(JsonNode definition) {
        JsonSchema.Inspection inspection =
                JsonSchema.inspect(Sources.of(Json.convert(definition, JsonNode.class)), id -> Optional.empty());
        assertThat(inspection.faults()).as("%s", definition).isEmpty();
        return inspection.schema();
    }
}
