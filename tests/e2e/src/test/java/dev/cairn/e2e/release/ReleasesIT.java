package dev.cairn.e2e.release;

import static dev.cairn.e2e.release.Answers.losses;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.json.Json;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** If this fails, the build needs a migration. The snapshot of a published release is never made again. */
class ReleasesIT {
    @ParameterizedTest
    @MethodSource("dev.cairn.e2e.release.Snapshot#all")
    void aSnapshotHasEveryKindOfEntity(Snapshot release) throws IOException {
        release.assertNoTableIsEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.cairn.e2e.release.Snapshot#all")
    void whatAReleaseStoredGivesTheSameAnswers(Snapshot release) throws IOException {
        try (StandIns standIns = new StandIns();
                Cairn cairn = release.restore(standIns)) {
            Answers.assertSame(release.answers(), cairn);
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
}
