package dev.cairn.e2e.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportIT {
    private final User author = Cairn.shared().newUser();
    private final User reader = Cairn.shared().newUser();

    @TempDir
    Path folder;

    @Test
    void anImportBringsBackRecordsCollectionsLinksSchemasAndFiles() throws IOException {
        String name = author.name();
        fill(name);
        Path export = folder.resolve("study.jsonl");
        author.cli("export", "--collection", "study", "-o", export.toString()).succeeds();
        // Schemas are the whole server's, so under other names they are as new as in an empty Cairn.
        String copy = reader.name();
        Files.writeString(export, Files.readString(export).replace(name + "-", copy + "-"));

        assertThat(importAs(reader, export)).isEqualTo("Imported 2 records and 1 file.\n");
        assertThat(importAs(reader, export)).startsWith("Imported 0 records.\nSkipped 2 records");

        JsonNode fit = reader.get("/v1/records/fit").json();
        assertThat(fit.path("metadata")).hasToString("{\"z\":1e2,\"a\":{\"b.c\":null}}");
        assertThat(fit.path("schema").asText()).isEqualTo(copy + "-fit:1");
        assertThat(fit.path("collections").valueStream().map(JsonNode::asText))
                .containsExactly(idOf("collections/fits"), idOf("collections/study"));
        assertThat(fit.path("links").findValuesAsText("target")).containsExactly(idOf("records/scan"));
        assertThat(reader.get("/v1/collections/study/items?kind=collection").each("/items", "title"))
                .containsExactly("Empty", "Fits");
        assertThat(reader.get("/v1/schemas/" + copy + "-fit:1").at("/uses")).hasToString("[\"" + copy + "-z:0\"]");
        assertThat(reader.get("/v1/records/scan/files").each("/items", "path")).containsExactly("raw/a.txt", "tape");
        assertThat(reader.get("/v1/records/scan/files/raw/a.txt").text()).isEqualTo("counts");
    }

    /** The record that links is older than its target, so it stands first in the export. */
    private void fill(String name) throws IOException {
        author.post("/v1/schemas", Map.of("name", name + "-z", "definition", Map.of("required", List.of("z"))))
                .expect(201);
        author.post("/v1/schemas", Map.of("name", name + "-fit", "definition", Map.of()))
                .expect(201);
        author.post("/v1/schemas/" + name + "-fit/versions", Map.of("definition", Map.of("$ref", name + "-z:0")))
                .expect(201);
        author.post("/v1/collections", Map.of("title", "Study", "alias", "study"))
                .expect(201);
        author.post("/v1/collections", Map.of("title", "Fits", "alias", "fits", "parent", "study"))
                .expect(201);
        author.post("/v1/collections", Map.of("title", "Empty", "parent", "study"))
                .expect(201);
        author.post("/v1/records", """
                {"title": "Fit", "alias": "fit", "collection": "fits", "schema": "%s-fit",
                 "metadata": {"z": 1e2, "a": {"b.c": null}}}""".formatted(name)).expect(201);
        author.post("/v1/records", Map.of("title", "Scan", "alias", "scan", "collection", "study"))
                .expect(201);
        author.post("/v1/records/fit/links", Map.of("type", "derivedFrom", "target", "scan"))
                .expect(201);
        author.request("PUT", "/v1/collections/study/items/fit").send().expect(200);
        author.post("/v1/records/scan/files", Map.of("path", "tape", "uri", "globus://archive/scan.tar"))
                .expect(201);
        Path file = Files.writeString(folder.resolve("a.txt"), "counts");
        author.cli("put", "scan", file.toString(), "--to", "raw").succeeds();
    }

    private String importAs(User user, Path file) {
        return user.cli("import", file.toString())
                .env("XDG_DATA_HOME", folder.toString())
                .succeeds()
                .out();
    }

    private String idOf(String path) {
        return reader.get("/v1/" + path).string("/id");
    }
}
