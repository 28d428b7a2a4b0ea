package dev.cairn.cli.importing.sources;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Sheets as programs and instruments write them. */
class RealSheetsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvFileSource(resources = "/sheets.psv", delimiter = '¦', quoteCharacter = '`')
    void givesTheRecordsAndSaysWhatItAssumed(String text, String options, String records, String note)
            throws IOException {
        Imported imported = Imported.from(write(text), words(options));

        if (records.startsWith("refused")) {
            assertThat(imported.records()).singleElement().asString().startsWith(records);
        } else {
            assertThat(imported.records()).containsExactly(records.split(" & "));
        }
        assertNote(imported, note);
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/dates.psv", delimiter = '¦', quoteCharacter = '`')
    void datesBecomeIso8601WhereThatIsAskedFor(String cells, String format, String options, String values, String note)
            throws IOException {
        DeclaredTypes types = format == null
                ? DeclaredTypes.NONE
                : schema("{properties: {at: {type: string, format: " + format + "}}}");

        Imported imported = Imported.from(write("id→at¶x→" + cells.replace(" & ", "¶x→")), types, words(options));

        if (Character.isDigit(values.charAt(0))) {
            assertThat(imported.at("/metadata/at")).map(JsonNode::asText).containsExactly(values.split(" & "));
        } else {
            assertThat(imported.records()).first().asString().contains("refused", values);
        }
        assertNote(imported, note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            sample,size.w¶S2,2.5         ¦ S2 {"sample":"S2","size":{"w":2.5}}
            sample,size.w¶S1,abc         ¦ S1 {"sample":"S1","size":{"w":"abc"}}
            sample,size.w,size.lot¶S1,,7 ¦ S1 {"sample":"S1","size":{"lot":"7"}}
            sample,size,¶,w,lot¶S1,1,2   ¦ S1 {"sample":"S1","size":{"w":1,"lot":"2"}}
            sample,a.b,Sepal.Width¶S,1,2 ¦ S {"sample":"S","a.b":"1","Sepal.Width":2}
            sample,size,size.w¶S1,big,1  ¦ refused: in the column 'size.w', 'size' is also given by another column; empty one of them
            """)
    void aColumnGoesIntoTheObjectThatTheSchemaDeclares(String text, String record) throws IOException {
        DeclaredTypes types = schema("""
                properties:
                  size: {type: object, properties: {w: {type: number}, lot: {type: string}}}
                  a: {type: object}
                  a.b: {type: string}""");

        assertThat(Imported.from(write(text), types).records()).containsExactly(record);
    }

    /** The identities are those that release 0.1.0 gave to the last row of each sheet. */
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            Title¶¶id,mass,note¶007,1.50,                  ¦ {"id":"007","mass":"1.50"}
            sample,Before,,After,¶,m,ph,m,ph¶S1,1,2,3,4    ¦ {"After":"3","Before":"1","column 3":"2","column 5":"4","sample":"S1"}
            `#SampleID→days¶#q2:types→numeric¶L1→0`        ¦ {"#q2:types":"L1","numeric":"0"}
            "ph" "od"¶"S1" 7 1                             ¦ {"\\"ph\\" \\"od\\"":"\\"S1\\" 7 1"}
            """)
    void aRowIsStillKnownAsTheFirstReleaseKnewIt(String text, String identity) throws IOException {
        List<Row> rows = Imported.from(write(text)).rows();

        assertThat(((Row.Read) rows.get(rows.size() - 1)).formerIdentity())
                .extracting(Supplier::get)
                .isEqualTo(identity);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            sample,ph¶          ¦ holds no records
            - a: 1¶  title:⍽Run ¦ line 2 has a no-break space
            """)
    void aFileThatGivesNothingSaysWhy(String text, String note) throws IOException {
        assertNote(Imported.from(write(text)), note);
    }

    private static void assertNote(Imported imported, @Nullable String note) {
        if (note == null) {
            assertThat(imported.notes()).isEmpty();
        } else {
            assertThat(imported.notes()).anyMatch(said -> said.contains(note));
        }
    }

    private static DeclaredTypes schema(String yaml) {
        return DeclaredTypes.of(Json.object().put("definition", yaml));
    }

    private static String[] words(@Nullable String options) {
        return options == null ? new String[0] : options.split(" ");
    }

    /** The name says nothing about the format. */
    private Path write(String text) throws IOException {
        return Files.writeString(
                folder.resolve("sheet.txt"),
                text.replace('¶', '\n').replace('→', '\t').replace('⍽', '\u00a0'));
    }
}
