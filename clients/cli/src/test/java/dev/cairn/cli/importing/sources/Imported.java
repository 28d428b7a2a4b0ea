package dev.cairn.cli.importing.sources;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
        new Sources(parsed, types, record -> Optional.empty(), imported.notes::add)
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

    List<JsonNode> at(String pointer) {
        return rows.stream().map(row -> ((Row.Read) row).fields().at(pointer)).toList();
    }
}
