package dev.cairn.e2e.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens a data folder, with its PostgreSQL, that a release wrote. If this fails, the build needs a migration. */
@EnabledIfEnvironmentVariable(
        named = "CAIRN_TEST_RELEASES",
        matches = ".+",
        disabledReason = "Each release must be built first: run .ci/checks/upgrade.sh")
class UpgradeIT {
    @ParameterizedTest
    @MethodSource("dev.cairn.e2e.release.Snapshot#all")
    void theFolderOfAReleaseGivesTheSameAnswers(Snapshot release) throws IOException {
        Path written = Path.of(System.getenv("CAIRN_TEST_RELEASES"))
                .resolve(release.folder().getFileName());
        try (StandIns standIns = new StandIns();
                Cairn cairn = Snapshot.unstartedWithoutChores(standIns)) {
            Command.of(
                            "cp",
                            "-a",
                            written.resolve("data").toString(),
                            cairn.folder().toString())
                    .succeeds();
            assertThat(cairn.service("data-service").log()).contains("cairn-data " + release + " on JVM");

            cairn.start();

            Answers.assertSame(written.resolve("answers.jsonl"), cairn);
        }
    }
}
