package dev.cairn.e2e.schemas;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaCommandsIT {
    private final User ada = Cairn.shared().newUser();
    private final String name = ada.name();

    @TempDir
    Path folder;

    private void write(String file, String text) throws IOException {
        Files.createDirectories(folder.resolve(file).getParent());
        Files.writeString(folder.resolve(file), text.replace('\'', '"'));
    }

    private Command schema(String... arguments) {
        return ada.cli(Stream.concat(Stream.of("schema"), Stream.of(arguments)).toArray(String[]::new))
                .in(folder);
    }

    @Test
    void gathersFilesByPathByIdAndByUrlThroughACycle() throws IOException {
        write(
                "s/types/scan.json",
                "\uFEFF{'properties': {'lens': {'$ref': '../parts/the%20lens.yaml'}, 'kv': {'$ref': 'urn:lab:kv'}}}");
        write(
                "s/parts/the lens.yaml",
                "properties:\r\n  last: {$ref: ../types/scan.json}\r\n  mm: {$ref: 'https://example.org/v1/length.json'}\r\n");
        write("s/anywhere/voltage.json", "{'$id': 'urn:lab:kv', 'maximum': 300}");
        write("s/notes.json", "not a schema");
        Files.createDirectory(folder.resolve("vendor"));
        Files.writeString(folder.resolve("vendor/length.json"), "{\"minimum\": 0}", UTF_16);
        Files.writeString(folder.resolve("bad.json"), "{\r\n\"lens\": {\"mm\": -1, \"last\": {\"kv\": 400}}}", UTF_16);

        assertThat(schema("create", name, "s/types/scan.json", "--dir", "s")
                        .fails()
                        .err())
                .contains("https://example.org/v1/length.json", "--map");
        schema("create", name, "s/types/scan.json", "--dir", "s", "--map", "https://example.org/v1/=vendor")
                .succeeds();
        assertThat(schema("validate", name, "{}", "bad.json").fails().out())
                .contains(
                        "the argument: valid",
                        "/lens/mm: expected at least 0, found -1",
                        "/lens/last/kv: expected at most 300, found 400");
    }

    @Test
    void sendsNoFileFromOutsideTheFolder() throws IOException {
        write("s/root.json", "{'$ref': '../private.json'}");
        write("private.json", "{}");
        assertThat(schema("create", name, "s/root.json", "--dir", "s").fails().err())
                .contains("\"../private.json\" is not resolved");
    }

    @Test
    void createsUpdatesFindsAndDeletes() {
        assertThat(schema("create", name, "-")
                        .stdin("required: [kv]\n")
                        .succeeds()
                        .out())
                .isEqualTo(name + ":0\n");
        schema("update", name, "--description", "Electron microscopy", "--public", "--no-assert-format")
                .succeeds();
        assertThat(schema("view", name).succeeds().out())
                .containsPattern("public +true")
                .containsPattern("assertFormat +false")
                .contains("required: [kv]");
        assertThat(schema("search", "microscopy", "--owner", name).succeeds().out())
                .contains(name + ":0");
        schema("delete", name + ":0").succeeds();
        ada.get("/v1/schemas/" + name).expect(404);
    }

    @Test
    void rehearsesARevisionThenMovesTheRecordsThatFit() throws IOException {
        ada.post(
                        "/v1/schemas",
                        Map.of(
                                "name",
                                name,
                                "definition",
                                Map.of("properties", Map.of("kv", Map.of("type", "number")))))
                .expect(201);
        Stream.of(100, 200, 400)
                .forEach(kv -> ada.post(
                                "/v1/records",
                                Map.of("title", "At " + kv, "schema", name, "metadata", Map.of("kv", kv)))
                        .expect(201));
        write("next.json", "{'properties': {'kv': {'$ref': 'kv.json'}}}");
        write("kv.json", "{'type': 'number', 'maximum': 300}");

        assertThat(schema("revise", name, "next.json", "--dir", ".", "--dry-run")
                        .succeeds()
                        .out())
                .contains(
                        "(backward): no",
                        "/kv: the new definition needs at most 300",
                        "(forward): yes",
                        "Of the 3 records",
                        "1 would fail",
                        "At 400");
        assertThat(schema("revise", name, "next.json", "--dir", ".").succeeds().out())
                .isEqualTo(name + ":1\n");
        assertThat(schema("diff", name + ":0", name).succeeds().out())
                .contains("/definition/properties/kv/type\n  - \"number\"", "(backward): no");
        assertThat(schema("migrate", name + ":0", name).fails().out()).contains("Moved: 2. Refused: 1.", "At 400");
    }
}
