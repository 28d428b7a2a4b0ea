package dev.cairn.e2e.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportIT {
    private final User user = Cairn.shared().newUser();

    @Test
    void reportsEachRefusedLineAndStoresTheRest() {
        String schema = user.name() + "-run";
        user.post("/v1/schemas", """
                {"name": "%s", "definition": {"properties": {"t": {"type": "number"}}}}""".formatted(schema)).expect(201);

        Command.Run run = user.cli("import", "-", "--schema", schema).stdin("""
                {"title": "first", "metadata": {"t": 1}}
                {"title": "not JSON", "metadata": {"t": NaN}}
                {"title": "unknown field", "metdata": {}}
                {"title": "fails its schema", "metadata": {"t": "hot"}}
                {"title": "last", "metadata": {"t": 2}}
                """).fails();

        assertThat(run.err()).containsSubsequence(":2: ", "NaN", ":3: ", "metdata", ":4: ", "/t", "3 were refused");
        assertThat(run.out()).isEqualTo("Imported 2 records.\n");
        assertThat(titles()).containsExactly("first", "last");
    }

    @Test
    void aRecordCanLinkToOneEarlierInTheFile() {
        user.cli("import", "-").stdin("""
                [{"title": "sample", "alias": "sample"},
                 {"title": "scan", "alias": "scan", "links": [{"type": "derivedFrom", "target": "sample"}]},
                 {"title": "fit", "alias": "fit", "links": [{"type": "derivedFrom", "target": "scan"}]}]
                """).succeeds();

        assertThat(user.get("/v1/records/fit").each("/links", "target"))
                .containsExactly(user.get("/v1/records/scan").string("/id"));
    }

    @Test
    void aMistypedFileNameStopsItBeforeAnythingIsStored() {
        Command run = user.cli("import", "-", "missing.jsonl").stdin("{\"title\": \"first\"}");

        assertThat(run.fails().err()).contains("missing.jsonl: no such file");
        assertThat(titles()).isEmpty();
    }

    @Test
    void aServerThatRefusesEverythingStopsItAndSaysWhere() {
        String readOnly = user.post("/v1/auth/keys", Map.of("name", "reader", "scopes", List.of("read")))
                .string("/key");
        Command run = user.withToken(readOnly).cli("import", "-").stdin("{\"title\": \"t\"}\n".repeat(9000));

        assertThat(run.fails().err()).contains("HTTP 403", "Nothing was sent from standard input:3001 on");
    }

    @Test
    void aRerunAfterAKillStoresEachRowOnceEvenRowsThatAreAlike(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("runs.csv"), "run,gain\n" + "same,1\n".repeat(6000));
        Command.Run killed = importing(file).start();
        await().atMost(Duration.ofMinutes(1)).until(() -> count() > 0);
        killed.process().destroyForcibly();
        killed.exitCode();

        importing(file).succeeds();

        assertThat(count()).isEqualTo(6000);
    }

    @Test
    void aRerunAfterACorrectionStoresOnlyWhatWasRefused(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("runs.csv"), "run,gain\na,1\nb,1,5\n");
        importing(file).fails();

        Files.writeString(file, "run,gain\nb,high\na,1\n");
        importing(file).succeeds();

        assertThat(titles()).containsExactly("a", "b");
    }

    @Test
    void dataFedRecordsAreLinkedWhateverTheirOrderAndALostLinkIsNamed() {
        Command.Run run = user.cli("import", "-").stdin("""
                [{"title": "fit", "alias": "fit", "deps": [{"id": "d/7", "type": 0}, {"id": "d/8", "type": 0}]},
                 {"title": "scan", "id": "d/7", "md": "{\\"kv\\": 200}", "parent": "c/5"}]
                """).fails();

        assertThat(run.err()).contains(":1: the record is stored, but without its link to d/8");
        assertThat(user.get("/v1/records/fit").each("/links", "target"))
                .containsExactly(user.get("/v1/records/datafed-d-7").string("/id"));
    }

    @Test
    void aYamlSchemaDecidesWhatYamlMetadataMeans(@TempDir Path folder) throws IOException {
        String schema = user.name() + "-cff";
        user.post(
                        "/v1/schemas",
                        Map.of(
                                "name",
                                schema,
                                "definition",
                                "properties: {month: {type: integer}, lot: {enum: [007, 012]}, version: {type: string}}"))
                .expect(201);
        Path file = Files.writeString(folder.resolve("CITATION.cff"), "month: 03\nlot: 007\nversion: 1.10\n");

        user.cli("record", "create", "Code", "--alias", "code", "--schema", schema, "--metadata", file.toString())
                .succeeds();
        user.cli("record", "update", "code", "--metadata", "-")
                .stdin("month: 04")
                .succeeds();

        assertThat(user.get("/v1/records/code").at("/metadata"))
                .hasToString("{\"month\":4,\"lot\":7,\"version\":\"1.10\"}");
    }

    @Test
    void anElnArchiveGivesItsDataSetsWithTheirFilesOnce(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("notebook.eln");
        try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("create", true))) {
            Files.writeString(
                    Files.createDirectories(zip.getPath("notebook/run")).resolve("a.txt"), "counts");
            Files.writeString(zip.getPath("notebook/ro-crate-metadata.json"), """
                    {"@graph": [{"@id": "ro-crate-metadata.json", "about": {"@id": "./"}}, {"@id": "./", "@type": "Dataset"},
                                {"@id": "run/", "@type": "Dataset", "name": "Run", "hasPart": {"@id": "#fit"}},
                                {"@id": "#fit", "@type": "Dataset", "name": "Fit"}]}""");
        }

        assertThat(importing(file).succeeds().out()).isEqualTo("Imported 2 records and 1 file.\n");
        assertThat(importing(file).succeeds().out()).startsWith("Imported 0 records.\nSkipped 2 records");
        String run = user.post("/v1/search", Map.of("collection", "root", "where", "title == 'Run'"))
                .string("/items/0/id");
        assertThat(user.get("/v1/records/" + run + "/files/a.txt").text()).isEqualTo("counts");
    }

    private Command importing(Path file) {
        return user.cli("import", file.toString())
                .env("XDG_DATA_HOME", file.getParent().toString());
    }

    private long count() {
        return user.post("/v1/search", Map.of("collection", "root", "count", true, "limit", 1))
                .at("/count")
                .asLong();
    }

    private List<String> titles() {
        return user.post("/v1/search", Map.of("sort", List.of("title")))
                .expect(200)
                .each("/items", "title");
    }
}
