package dev.cairn.e2e.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Heavy;
import dev.cairn.e2e.harness.User;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

@Heavy
class RecoveryIT {
    private static Cairn cairn;

    @BeforeAll
    static void start() {
        cairn = Cairn.start(Map.of(), "--demo");
    }

    @AfterAll
    static void stop() {
        cairn.close();
    }

    @Test
    void withTheSchemaServiceDownReadsGoOnAndAWriteThatNeedsItStoresNothing() throws Exception {
        User admin = cairn.admin();
        Map<String, Object> scan = Map.of(
                "title",
                "Scan",
                "alias",
                "outage",
                "schema",
                "demo-diffraction:0",
                "metadata",
                Map.of("formula", "Si", "temperature", 4));

        try (AutoCloseable outage = cairn.service("schema-service").keepDown()) {
            admin.post("/v1/records", scan).expectProblem(503, "unavailable");
            admin.get("/v1/records/outage").expect(404);
            admin.get("/v1/records/demo-scan-350").expect(200);
            assertThat(admin.post("/v1/search", Map.of("where", "md.phase == 'cubic'"))
                            .each("/items", "title"))
                    .containsExactly("Scan at 450 K");
            admin.get("/q/health/ready").expect(503);
            cairn.up().awaitOutput("schema-service has stopped with exit code 137.*restarting it");
        }

        cairn.awaitReady();
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> admin.post("/v1/records", scan).expect(201));
    }

    @Test
    void theStartAfterAKillStopsWhatWasLeftAndLosesNothing() {
        cairn.admin()
                .post("/v1/records", Map.of("title", "Last", "alias", "last"))
                .expect(201);
        List<ProcessHandle> orphans = cairn.up().process().children().toList();
        cairn.up().process().destroyForcibly().onExit().join();

        cairn.start();

        assertThat(cairn.up().err()).contains("did not stop cleanly").doesNotContain("demo could not");
        assertThat(orphans)
                .isNotEmpty()
                .allMatch(orphan -> orphan.info().command().isEmpty());
        cairn.admin().get("/v1/records/last").expect(200);
        assertThat(cairn.cli("search", "--tag", "demo", "--count").succeeds().out())
                .isEqualTo("5\n");
    }

    @Test
    void aKilledDatabaseComesBackWithItsData() {
        assumeTrue(Files.exists(cairn.folder().resolve("postgres")), "Only the embedded PostgreSQL is supervised");

        cairn.service("postgres").kill();

        cairn.up().awaitOutput("Restarted postgres");
        cairn.awaitReady();
        cairn.admin().get("/v1/records/demo-sample").expect(200);
    }
}
