package dev.cairn.cli.exporting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.importing.sources.Row;
import dev.cairn.cli.importing.sources.Source;
import dev.cairn.cli.importing.sources.SourceOptions;
import dev.cairn.cli.importing.sources.Sources;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SheetExportTest {
    private static final JsonNode RECORD = Json.parse("""
            {"id": "r_1", "title": "=HYPERLINK(1)", "tags": ["a", "b"], "metadata": {
              "plus": "+1", "minus": "-x", "at": "@x", "tab": "\\t=1", "inside": "a;=1", "lines": "a\\n=1", "quote": "'a",
              "number": -1.50, "digits": "007", "word": "true", "flag": true, "nothing": null, "empty": "",
              "padded": " a ", "json": "[1]", "list": [1, "b;=2"], "none": {}, "crlf": "a\\r\\nb",
              "a.b": {"c": {"": 1e2}, "100%25 ": 2}, "x;=1": 3,
              "name": "Müller", "big": 9007199254740993, "barcode": "9007199254740993", "fine": 0.30000000000000004,
              "coded": "_x0041_", "void": "null", "bracket": "[see above"}}""");

    @TempDir
    Path folder;

    @Test
    void noCellBecomesAFormula() throws IOException {
        try (CSVParser rows = CSVParser.parse(csv(false), UTF_8, CSVFormat.RFC4180)) {
            assertThat(rows.stream().flatMap(CSVRecord::stream).filter(cell -> !cell.equals("-1.50")))
                    .contains("'=HYPERLINK(1)")
                    .noneMatch(Pattern.compile("(^|[;\\n])\\s*[=+@-]").asPredicate());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anImportGivesTheSameValuesBack(boolean marked) throws IOException {
        Path file = csv(marked);

        assertThat(Files.readString(file)).startsWith(marked ? "\ufeffid,title," : "id,title,");
        assertThat(imported(file))
                .isEqualTo(Json.write(RECORD.<ObjectNode>deepCopy().without("id")));
    }

    @Test
    void aWorkbookGivesThemBackButForTheSpellingOfNumbers() throws IOException {
        assertThat(imported(xlsx(RECORD)))
                .isEqualTo(Json.write(RECORD.<ObjectNode>deepCopy().without("id"))
                        .replace("-1.50", "-1.5")
                        .replace("1e2", "100"));
    }

    @Test
    void inAWorkbookTextIsTextAndNumbersAreNumbers() throws IOException {
        try (ReadableWorkbook book = new ReadableWorkbook(xlsx(RECORD).toFile())) {
            assertThat(book.getFirstSheet().read().get(1).stream().filter(Objects::nonNull))
                    .map(cell -> cell.getType() + " " + cell.getText())
                    .contains("STRING =HYPERLINK(1)", "STRING 007", "STRING Müller", "NUMBER -1.50", "BOOLEAN true")
                    .noneMatch(cell -> cell.startsWith("FORMULA"));
        }
    }

    @Test
    void aValueThatExcelWouldCutShortIsRefused() {
        assertThatThrownBy(() -> xlsx(Json.object().put("id", "r_2").put("title", "x".repeat(32_768))))
                .hasMessageContaining("32,767 characters in a cell, and title of r_2 has more");
        assertThat(folder).isEmptyDirectory();
    }

    private String imported(Path file) throws IOException {
        List<Row> rows = new ArrayList<>();
        new Sources(new SourceOptions(), Sources.Schemas.only(DeclaredTypes.NONE), () -> folder, note -> {})
                .read(new Source(file.toString(), file), rows::add);
        assertThat(rows).hasSize(1);
        return Json.write(((Row.Read) rows.get(0)).fields());
    }

    private Path xlsx(JsonNode record) throws IOException {
        Path file = folder.resolve("out.xlsx");
        Output.replace(file, out -> SheetExport.xlsx(Stream.of(record), out));
        return file;
    }

    private Path csv(boolean marked) throws IOException {
        Path file = folder.resolve("out.csv");
        Output.write(file, lines -> SheetExport.csv(Stream.of(RECORD), marked, lines));
        return file;
    }
}
