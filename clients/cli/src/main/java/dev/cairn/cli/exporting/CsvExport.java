package dev.cairn.cli.exporting;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/** A row for each record. The columns are known only after the last record, so the rows wait in a temporary file. */
final class CsvExport {
    private CsvExport() {}

    static void write(Stream<JsonNode> records, Consumer<String> lines) throws IOException {
        Set<String> columns = new LinkedHashSet<>(CsvLayout.FIELDS);
        Path waiting = Files.createTempFile("cairn-export", null);
        waiting.toFile().deleteOnExit();
        Output.write(
                waiting,
                rows -> records.map(CsvLayout::cells).forEach(cells -> {
                    columns.addAll(cells.keySet());
                    rows.accept(Json.write(cells));
                }));
        lines.accept(CSVFormat.RFC4180.format(columns.toArray()));
        try (Stream<String> rows = Files.lines(waiting)) {
            rows.map(Json::parse)
                    .map(cells -> columns.stream()
                            .map(column -> cells.path(column).asText())
                            .toArray())
                    .forEach(cells -> lines.accept(CSVFormat.RFC4180.format(cells)));
        }
    }
}
