package dev.cairn.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.e2e.harness.Heavy;
import dev.cairn.e2e.harness.TestData;
import dev.cairn.e2e.harness.User;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The main job on real neuroimaging metadata: import it, restart, read it back, search it and back it up. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Heavy
class BidsIT {
    private static final int RECORDS = 3055;
    private static final String METADATA_KEY = "\"metadata\":";
    private static List<String> lines;
    private static Cairn cairn;
    private static User user;

    @BeforeAll
    static void importAndRestart() throws IOException {
        Path file = TestData.path("corpora/bids/records.jsonl");
        lines = Files.readAllLines(file);
        cairn = Cairn.start(Map.of());
        user = cairn.newUser();
        assertThat(user.cli("import", file.toString()).succeeds().out()).isEqualTo("Imported 3,055 records.\n");

        List<ProcessHandle> children = cairn.up().process().descendants().toList();
        cairn.close();
        assertThat(children).as("processes left after SIGTERM").isNotEmpty().noneMatch(ProcessHandle::isAlive);
        cairn.start();
    }

    @AfterAll
    static void stop() {
        if (cairn != null) {
            cairn.close();
        }
    }

    @Test
    void everyRecordComesBackAsItWasSent() {
        Map<String, String> ids = new HashMap<>();
        search().forEach(hit ->
                ids.put(hit.path("title").asText(), hit.path("id").asText()));

        assertThat(ids).hasSize(RECORDS).hasSameSizeAs(lines);
        lines.parallelStream().forEach(line -> {
            String metadata = line.substring(line.indexOf(METADATA_KEY), line.length() - 1);
            String id = ids.get(Json.parse(line).path("title").asText());
            assertThat(user.get("/v1/records/" + id).expect(200).text()).contains(metadata);
        });
    }

    @Test
    void aRangeFindsWhatTheFileHolds() {
        assertFinds("md.EchoTime > 0.01 and md.EchoTime <= 0.03", metadata -> {
            JsonNode echo = metadata.path("EchoTime");
            return echo.isNumber() && echo.doubleValue() > 0.01 && echo.doubleValue() <= 0.03;
        });
    }

    @Test
    void anEqualityFindsWhatTheFileHolds() {
        assertFinds(
                "md.Manufacturer == \"Siemens\"",
                metadata -> "Siemens".equals(metadata.path("Manufacturer").textValue()));
    }

    @Test
    void aKeyWithADotFindsWhatTheFileHolds() {
        assertFinds(
                "md.global.slices[\"CsaImage.Actual3DImaPartNumber\"][*] == 63",
                metadata -> metadata.at("/global/slices/CsaImage.Actual3DImaPartNumber")
                        .valueStream()
                        .anyMatch(part -> part.isNumber() && part.doubleValue() == 63));
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void theCatalogueIsIdenticalAfterADumpARestoreAndACopy() throws IOException {
        assumeTrue(Files.exists(cairn.folder().resolve("postgres")), "This backs up the embedded PostgreSQL");
        Path scratch = Folders.scratch("backup");
        Path first = scratch.resolve("first.dump");
        Path second = scratch.resolve("second.dump");
        String restored = scratch.resolve("restored").toString();
        String before = everything();
        cairn.close();

        assertThat(cairn.store("dump", first).succeeds().out()).containsPattern("data.records +3,055 ");
        cairn.cli("store", "restore", "--data", restored, first.toString()).succeeds();
        Files.move(cairn.folder().resolve("postgres"), scratch.resolve("lost"));
        cairn.cli("store", "copy", "--from", restored, "--to", cairn.folder().toString())
                .succeeds();
        cairn.store("dump", second).succeeds();
        cairn.start();

        assertThat(second).hasSameBinaryContentAs(first);
        assertThat(everything()).hasLineCount(RECORDS).isEqualTo(before);
    }

    private static String everything() {
        return user.cli("search", "--all", "--json").succeeds().out();
    }

    private static void assertFinds(String where, Predicate<JsonNode> holds) {
        List<String> expected = lines.stream()
                .map(Json::parse)
                .filter(record -> holds.test(record.path("metadata")))
                .map(record -> record.path("title").asText())
                .toList();

        assertThat(expected).hasSizeBetween(1, RECORDS - 1);
        assertThat(search(where)).map(hit -> hit.path("title").asText()).containsExactlyInAnyOrderElementsOf(expected);
    }

    private static List<JsonNode> search() {
        return user.cli("search", "--all", "--json").succeeds().jsonLines();
    }

    private static List<JsonNode> search(String where) {
        return user.cli("search", where, "--all", "--json").succeeds().jsonLines();
    }
}
