package dev.cairn.cli.importing.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import picocli.CommandLine;

/** What a file gives when it is read with some options. */
record Imported(List<Row> rows, List<String> notes) {
    static Imported from(Path file, String... options) throws IOException {
        return from(file, DeclaredTypes.NONE, options);
    }

    static Imported from(Path file, DeclaredTypes types, String... options) throws IOException {
        Imported imported = new Imported(new ArrayList<>(), new ArrayList<>());
        SourceOptions parsed = new SourceOptions();
        new CommandLine(parsed).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(options);
        new Sources(
                        parsed,
                        Sources.Schemas.only(types),
                        () -> file.resolveSibling(UUID.randomUUID().toString()),
                        imported.notes::add)
                .read(new Source(file.toString(), file), imported.rows::add);
        return imported;
    }

    /** Each row's line, with its metadata or the cause of its refusal. */
    List<String> metadata() {
        return rows.stream()
                .map(row -> row.place().line() + " "
                        + (row instanceof Row.Read read
                                ? Json.write(read.fields().path("metadata"))
                                : "refused: " + ((Row.Refused) row).cause()))
                .toList();
    }

    /** Each row's title and metadata, or the cause of its refusal. */
    List<String> records() {
        return rows.stream()
                .map(row -> row instanceof Row.Read read
                        ? read.fields().path("title").asText() + " "
                                + Json.write(read.fields().path("metadata"))
                        : "refused: " + ((Row.Refused) row).cause())
                .toList();
    }

    static Path zip(Path file, Map<String, String> entries) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(UTF_8));
            }
        }
        return file;
    }

    List<JsonNode> at(String pointer) {
        return rows.stream().map(row -> ((Row.Read) row).fields().at(pointer)).toList();
    }
}
