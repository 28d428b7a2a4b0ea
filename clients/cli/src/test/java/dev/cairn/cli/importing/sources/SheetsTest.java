package dev.cairn.cli.importing.sources;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, ¶ ends a line and → is a tab. */
class SheetsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,mass,note¶007,1.5,\"a, b\"¶008,20,¶",
                "\ufeffid,mass,note\r¶007,1.5,\"a, b\"\r¶008,20,\r¶",
                "id;mass;note¶007;1,5;a, b¶008;20;",
                "id;mass;note¶007;1,5;a, b¶008;20;¶Total;21,5;",
                "sep=;¶id;mass;note¶007;1,5;a, b¶008;20;",
                "id→mass→note¶007→1.5→a, b¶008→20→",
                "Samples of March,,¶¶id,mass,note¶007,1.5,\"a, b\"¶,,¶¶008,20,¶,,",
                "# weighed, dried, and stored¶# by hand¶id,mass,note¶007,1.5,\"a, b\"¶008,20,",
                ",id , mass,note,¶,007, 1.5\u00a0, \"a, b\",¶,008,20,,",
                "id,mass,note¶=\"007\",1.5,\"a, b\"¶id,mass,note¶008,20,"
            })
    void howeverItWasSavedItGivesTheSameRecords(String text) throws IOException {
        Imported imported = Imported.from(write(text));

        assertThat(imported.at(""))
                .map(Json::write)
                .containsExactly(
                        "{\"title\":\"007\",\"metadata\":{\"id\":\"007\",\"mass\":1.5,\"note\":\"a, b\"}}",
                        "{\"title\":\"008\",\"metadata\":{\"id\":\"008\",\"mass\":20,\"note\":null}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            , | 1.50 & -2e3 & .5         | [1.50,-2e3,0.5]            |
            , | 12 & 007                 | ["12","007"]               | because of '007' on line 3
            , | 31 & n/a                 | [31,"n/a"]                 | keeps 'n/a' on line 3
            , | TRUE & false             | [true,false]               |
            , | 03/04/2026 & 2026-03-04  | ["03/04/2026","2026-03-04"] | --dates
            , | 1.234                    | [1.234]                    |
            , | "1,234"                  | ["1,234"]                  | --decimal
            , | "1,234" & 0.5            | [1234,0.5]                 |
            , | "0,5"                    | [0.5]                      | decimal comma
            , | +4930123456              | ["+4930123456"]            |
            ; | 1.234 & 5                | ["1.234","5"]              | --decimal
            ; | 1,234                    | ["1,234"]                  | --decimal
            ; | 1.234 & 1.234,5          | [1234,1234.5]              |
            ; | 1.5 & 1,5                | ["1.5","1,5"]              | --decimal
            ; | 100 200                  | ["100 200"]                | --decimal
            ; | 192.168.100.200          | ["192.168.100.200"]        |
            """)
    void aColumnsTypeComesFromAllItsCells(String delimiter, String cells, String values, String note)
            throws IOException {
        String row = "¶x" + delimiter;
        Imported imported = Imported.from(write("id" + delimiter + "v" + row + cells.replace(" & ", row)));

        assertThat(Json.write(imported.at("/metadata/v"))).isEqualTo(values);
        assertThat(imported.notes()).hasSize(note == null ? 0 : 1).allMatch(said -> said.contains(note));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,b¶x,"1¶2"¶y,1,5 | 4 refused: the header has 2 cells, but this line has 3
            a,b¶x,1¶,2        | 3 refused: the column 'a' is empty here
            a,b¶x,1¶y,"open¶z | 3 refused: a quoted cell is not closed
            x,1,2¶y,3,4       | 1 refused: this line holds numbers
            """)
    void aFaultIsNamedWithItsLine(String text, String refusal) throws IOException {
        assertThat(Imported.from(write(text)).metadata()).last().asString().startsWith(refusal);
    }

    @Test
    void theTitleIsTheNamedColumnElseTheTitleColumn() throws IOException {
        Path file = write("id,Title,name¶1,first,one");

        assertThat(Imported.from(file).at("/title")).map(JsonNode::asText).containsExactly("first");
        assertThat(Imported.from(file, "--title", "name").at("/title"))
                .map(JsonNode::asText)
                .containsExactly("one");
    }

    @Test
    void optionsSettleWhatTheSheetLeavesOpen() throws IOException {
        Path file = write("by;me;today¶id;a;b¶x;1.234;-999");

        assertThat(Imported.from(file, "--header-line", "2", "--decimal", "comma", "--missing=-999")
                        .metadata())
                .containsExactly("3 {\"id\":\"x\",\"a\":1234,\"b\":null}");
    }

    @Test
    void aSchemaDecidesTheTypes() throws IOException {
        DeclaredTypes types = DeclaredTypes.of(Json.parse("""
                {"definition": {"$ref": "base:0#/items"},
                 "resolved": {"base:0": {"definition": {"$defs": {"n": {"type": "integer"}}, "items": {
                   "additionalProperties": false,
                   "properties": {"lot": {"type": "string"}, "run": {"$ref": "#/$defs/n"}, "ok": {"type": "boolean"},
                                  "xs": {"type": "array"}, "note": {"type": "string"}}}}}}}"""));

        assertThat(Imported.from(write("title;lot;run;ok;xs;note¶t;12;007;yes;[1];¶u;1;1.234;no;[];"), types)
                        .metadata())
                .satisfiesExactly(
                        row -> assertThat(row).isEqualTo("2 {\"lot\":\"12\",\"run\":7,\"ok\":true,\"xs\":[1]}"),
                        row -> assertThat(row).contains("3 refused", "could be 1.234 or 1234"));
    }

    @Test
    void readsAWorkbookAsExcelShowsIt() throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                Workbook book = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = book.newWorksheet("Samples");
            sheet.value(0, 0, "Samples of March");
            List<String> names = List.of("id", "mass", "day", "took", "ok");
            names.forEach(name -> sheet.value(2, names.indexOf(name), name));
            sheet.value(3, 0, 7);
            sheet.style(3, 0).format("000").set();
            sheet.value(3, 1, 0.1 + 0.2);
            sheet.style(3, 1).format("0.0 \"mg\"").set();
            sheet.value(3, 2, LocalDate.of(2026, 3, 4));
            sheet.style(3, 2).format("dd/mm/yyyy").set();
            sheet.value(3, 3, 1.5);
            sheet.style(3, 3).format("[h]:mm").set();
            sheet.value(3, 4, true);
        }

        assertThat(Imported.from(file).metadata())
                .containsExactly(
                        "4 {\"id\":\"007\",\"mass\":0.3,\"day\":\"2026-03-04\",\"took\":\"36:00:00\",\"ok\":true}");
    }

    private Path write(String text) throws IOException {
        return Files.writeString(
                folder.resolve("sheet.csv"), text.replace('¶', '\n').replace('→', '\t'));
    }
}
