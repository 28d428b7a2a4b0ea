package dev.cairn.cli.exporting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.importing.sources.Row;
import dev.cairn.cli.importing.sources.Source;
import dev.cairn.cli.importing.sources.SourceOptions;
import dev.cairn.cli.importing.sources.Sources;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvExportTest {
    private static final JsonNode RECORD = Json.parse("""
            {"id": "r_1", "title": "=HYPERLINK(1)", "tags": ["a", "b"], "metadata": {
              "plus": "+1", "minus": "-x", "at": "@x", "tab": "\\t=1", "inside": "a;=1", "lines": "a\\n=1", "quote": "'a",
              "number": -1.50, "digits": "007", "word": "true", "flag": true, "nothing": null, "empty": "",
              "padded": " a ", "json": "[1]", "list": [1, "b;=2"], "none": {}, "crlf": "a\\r\\nb",
              "a.b": {"c": {"": 1e2}, "100%25 ": 2}, "x;=1": 3}}""");

    @TempDir
    Path folder;

    @Test
    void noCellBecomesAFormula() throws IOException {
        try (CSVParser rows = CSVParser.parse(export(), UTF_8, CSVFormat.RFC4180)) {
            assertThat(rows.stream().flatMap(CSVRecord::stream).filter(cell -> !cell.equals("-1.50")))
                    .contains("'=HYPERLINK(1)")
                    .noneMatch(Pattern.compile("(^|[;\\n])\\s*[=+@-]").asPredicate());
        }
    }

    @Test
    void anImportGivesTheSameValuesBack() throws IOException {
        List<Row> rows = new ArrayList<>();

        new Sources(new SourceOptions(), DeclaredTypes.NONE, record -> Optional.empty(), note -> {})
                .read(new Source("out.csv", export()), rows::add);

        assertThat(rows)
                .singleElement()
                .extracting(row -> Json.write(((Row.Read) row).fields()))
                .isEqualTo(Json.write(RECORD.<ObjectNode>deepCopy().without("id")));
    }

    private Path export() throws IOException {
        Path file = folder.resolve("out.csv");
        Output.write(file, lines -> CsvExport.write(Stream.of(RECORD), lines));
        return file;
    }
}
