package dev.cairn.e2e.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectingIT {
    private final User user = Cairn.shared().newUser();

    @TempDir
    Path folder;

    @Test
    void aCorrectedSheetSaysSoAndByKeyUpdatesItsRecords() throws IOException {
        importing("sample,ph\nS1,7.1\nS2,6\n").succeeds();
        String corrected = "sample,ph\nS1,7.1\nS2,6.8\nS3,5\n";

        Command.Run twin = importing(corrected).succeeds();
        assertThat(twin.err()).contains(":3 looks like a correction", "--key");
        undo(twin).succeeds();

        assertThat(importing(corrected, "--key", "sample", "--dry-run")
                        .succeeds()
                        .out())
                .contains("/metadata/ph: 6 -> 6.8", "Would import 1 record.");
        assertThat(importing(corrected, "--key", "sample").succeeds().out())
                .isEqualTo("Imported 1 record.\nChanged 1 record, leaving 1 unchanged.\n");
        assertThat(values("ph")).containsExactly("7.1", "6.8", "5");
    }

    @Test
    void rowsThatAnUndoTookAwayAreImportedAgain() throws IOException {
        importing("sample,ph\nS1,1\n").succeeds();
        undo(importing("sample,ph\nS1,1\nS2,2\n").succeeds()).succeeds();

        assertThat(importing("sample,ph\nS1,1\nS2,2\n").succeeds().out())
                .startsWith("Imported 1 record.\nSkipped 1 record");
    }

    @Test
    void aKeyMakesNoTwinOfWhatAFolderInsideMayHold() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("inner")).resolve("a.json"), "{\"id\": 1}");

        assertThat(user.cli("import", folder.toString(), "--key", "id").fails().err())
                .contains("--key looks in one collection only");
        assertThat(values("id")).isEmpty();
    }

    @Test
    void twoImportsAtOnceMakeNoTwins() throws IOException {
        String rows = IntStream.range(0, 1200).mapToObj(n -> "S" + n + ",7\n").collect(joining());
        Command command = importing("sample,ph\n" + rows + "S0,8\n", "--key", "sample");

        for (Command.Run run : List.of(command.start(), command.start())) {
            assertThat(run.fails().err()).contains(":1202: an earlier row, on line 2,", "1 was refused");
        }

        assertThat(user.post("/v1/search", Map.of("collection", "root", "count", true, "limit", 1))
                        .string("/count"))
                .isEqualTo("1200");
    }

    @Test
    void anEditedExportUpdatesItsRecordsUnlessTheyHaveChangedSince() throws IOException {
        List.of("a", "b").forEach(name -> create(name, Map.of("operator", "jb", "draft", "maybe", "ok", true)));
        String export = user.cli("export", "--collection", "root", "--format", "csv")
                .succeeds()
                .out();
        user.patch("/v1/records/b", Map.of("description", "checked")).expect(200);

        Command.Run run = importing(
                        export.replace("jb", "jbrown").replace("maybe", "").replace("true", "TRUE"), "--update")
                .fails();

        assertThat(run.err()).contains(":3: ", "has changed since");
        assertThat(values("operator")).containsExactly("jbrown", "jb");
        assertThat(values("draft")).containsExactly("", "maybe");
        assertThat(user.get("/v1/records/a").at("/metadata/ok")).hasToString("true");
    }

    @Test
    void anEditShowsItsMatchesFirstAndItsUndoNamesWhatHasChangedSince() {
        Map.of("a", "jb", "b", "jb", "c", "ak").forEach((name, operator) -> create(name, Map.of("operator", operator)));

        Command.Run edit = user.cli(
                        "edit",
                        "md.operator == \"jb\"",
                        "--collection",
                        "root",
                        "--metadata",
                        "{\"operator\": \"jbrown\"}")
                .succeeds();
        assertThat(edit.out()).containsSubsequence("2 records match", "\"jb\" -> \"jbrown\"", "Changed 2 records.");
        String changed =
                user.patch("/v1/records/b", Map.of("description", "checked")).string("/id");

        assertThat(undo(edit).fails().out()).containsSubsequence("Changed 1 record back", "Left alone 1", changed);
        assertThat(values("operator")).containsExactly("jb", "jbrown", "ak");
    }

    private void create(String name, Map<String, Object> metadata) {
        user.post("/v1/records", Map.of("title", name, "alias", name, "metadata", metadata))
                .expect(201);
    }

    private Command importing(String sheet, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("sheet.csv"), sheet);
        return user.cli(Stream.concat(Stream.of("import", file.toString()), Stream.of(options))
                        .toArray(String[]::new))
                .env("XDG_DATA_HOME", folder.toString());
    }

    private Command undo(Command.Run run) {
        return user.cli("task", "undo", run.err().replaceFirst("(?s).*cairn task undo (\\w+).*", "$1"));
    }

    private List<String> values(String field) {
        return user.post("/v1/search", Map.of("collection", "root", "sort", List.of("title")))
                .at("/items")
                .valueStream()
                .map(record -> record.path("metadata").path(field).asText())
                .toList();
    }
}
