package dev.cairn.cli.importing.sources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false"})
    void readsEveryUnicodeFormAlike(Charset charset, boolean marked) throws IOException {
        String text = (marked ? "\ufeff" : "") + "{\"t\": \"Å🏿\", \"n\": 1e2}\r\n\r\n{\"n\": 1.50}";

        assertThat(read(text, charset)).containsExactly("1 {\"t\":\"Å🏿\",\"n\":1e2}", "3 {\"n\":1.50}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"a": NaN}       | --nan-as-null
            {"a": 1, "a": 2} | duplicate key
            {"a": 1          | ends before
            {"a": 1} {}      | more text follows
            42               | expected a record
            """)
    void aBadLineCostsOnlyItself(String line, String cause) throws IOException {
        List<String> rows = Imported.from(write(line + "\n{}\n", UTF_8), "--bare", "--format", "JSONL")
                .metadata();

        assertThat(rows).hasSize(2).endsWith("2 {}");
        assertThat(rows.get(0)).startsWith("1 refused").contains(cause);
    }

    @Test
    void readsAnArrayWithTheLineOfEachRecord() throws IOException {
        assertThat(read("[\n{\"a\":\n[1e2]},\n[3],\n{}]", UTF_8))
                .satisfiesExactly(
                        row -> assertThat(row).isEqualTo("2 {\"a\":[1e2]}"),
                        row -> assertThat(row).startsWith("4 refused"),
                        row -> assertThat(row).isEqualTo("5 {}"));
    }

    @Test
    void readsAnIndentedRecord() throws IOException {
        assertThat(read("{\n  \"a\": 1\n}\n", UTF_8)).containsExactly("1 {\"a\":1}");
    }

    @Test
    void anArrayThatIsCutShortIsNotTakenForWhole() throws IOException {
        assertThat(read("[{},\n{}", UTF_8)).hasSize(3).last().asString().contains("refused", "ends before");
    }

    @Test
    void anObjectThatRubbishFollowsIsNotTakenForWhole() throws IOException {
        assertThat(read("{\n \"a\": 1\n}ND\"\n}", UTF_8))
                .singleElement()
                .asString()
                .startsWith("3 refused");
    }

    @Test
    void readsWindows1252AndSaysSo() throws IOException {
        Imported imported = Imported.from(write("{\"a\": \"5 µm – café\"}", Charset.forName("windows-1252")), "--bare");

        assertThat(imported.metadata()).containsExactly("1 {\"a\":\"5 µm – café\"}");
        assertThat(imported.notes()).singleElement().asString().contains("Windows-1252", "'µm' on line 1");
    }

    @Test
    void anotherCodePageMustBeNamed() throws IOException {
        Path file = write("{}\n{\"a\": \"образец\"}", Charset.forName("windows-1251"));

        assertThat(Imported.from(file, "--bare").metadata())
                .singleElement()
                .asString()
                .contains("2 refused", "--encoding");
        assertThat(Imported.from(file, "--bare", "--encoding", "windows-1251").metadata())
                .endsWith("2 {\"a\":\"образец\"}");
    }

    @Test
    void aLineThatIsNotUtf8AmongOthersThatAreIsRefused() throws IOException {
        assertThat(read("{\"a\": \"é\"}\n{\"a\": \"Ã©\"}", ISO_8859_1))
                .satisfiesExactly(
                        row -> assertThat(row).contains("1 refused", "not UTF-8"),
                        row -> assertThat(row).isEqualTo("2 {\"a\":\"é\"}"));
    }

    @Test
    void turnsNaNIntoNullWhenAsked() throws IOException {
        Path file = write("{\"a\": [NaN, -Infinity, 1.50], \"b\": \"NaN\"}", UTF_8);

        assertThat(Imported.from(file, "--bare", "--nan-as-null").metadata())
                .containsExactly("1 {\"a\":[null,null,1.50],\"b\":\"NaN\"}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            - {a: NO, b: 007, c: 2026-03-04, d: 1.10, e: ~, f: "5"} | 1 {"a":"NO","b":"007","c":"2026-03-04","d":1.10,"e":null,"f":"5"}
            a: &x {p: 1, q: 2}¶b: {q: 3, <<: *x}                    | 1 {"a":{"p":1,"q":2},"b":{"q":3,"p":1}}
            ---¶a: 1¶---¶a: 2                                       | 4 {"a":2}
            a: 1¶a: 2                                               | 2 refused: duplicate key 'a'
            a: .nan                                                 | 1 refused: .nan is not a JSON number
            a: &x [*x]                                              | 1 refused: *x refers to no earlier
            """)
    void readsYaml(String yaml, String lastRow) throws IOException {
        assertThat(read(yaml.replace('¶', '\n'), UTF_8)).last().asString().startsWith(lastRow);
    }

    @Test
    void translatesDataFed() throws IOException {
        List<Row> rows = Imported.from(write("""
                [{"id": "d/7", "title": "Scan", "desc": "cold", "md": "{\\"kv\\": 2e2}", "sch_id": "tem:0", "ct": 1,
                  "parent": "scans", "external": true, "source": "endpoint/hpss/a b.h5", "size": 9,
                  "deps": [{"id": "u:ann:sample3", "type": 1}, {"id": "d/9", "type": 0, "dir": 0}]}]
                """, UTF_8)).rows();

        assertThat(rows.get(0)).isInstanceOf(Row.Collection.class);
        Row.Read scan = (Row.Read) rows.get(1);
        assertThat(scan.fields()).isEqualTo(Json.parse("""
                {"title": "Scan", "description": "cold", "alias": "datafed-d-7", "metadata": {"kv": 2e2}, "schema": "tem:0"}"""));
        assertThat(scan.ties())
                .isEqualTo(new Ties(
                        "d/7",
                        List.of("scans"),
                        List.of(new Ties.Link("componentOf", "sample3", "sample3")),
                        List.of(new Ties.Attachment("a b.h5", null, "globus://endpoint/hpss/a%20b.h5", 9L, null))));
    }

    @Test
    void pairsEachDataFileWithTheSidecarOfItsName() throws IOException {
        Files.createDirectory(folder.resolve("day 2"));
        for (String name :
                List.of("a.json", "a.nii.gz", "a.bval", "b.h5.json", "b.h5", "c.txt", ".hidden", "day 2/d.json")) {
            Files.writeString(folder.resolve(name), "{}");
        }

        assertThat(Imported.from(folder).rows())
                .map(row -> row instanceof Row.Read read
                        ? read.fields().path("title").asText()
                                + read.ties().files().stream()
                                        .map(Ties.Attachment::path)
                                        .toList()
                        : ((Row.Collection) row).fields().path("title").asText())
                .containsExactly("a[a.bval, a.nii.gz]", "b.h5[b.h5]", "c.txt[c.txt]", "day 2", "d[]");
    }

    @Test
    void anExportCannotPointAtFilesOutsideItself() throws IOException {
        Path files = Files.createDirectories(folder.resolve("records.files/r_1"));
        Files.createSymbolicLink(files.resolve("link"), Files.writeString(folder.resolve("private"), "x"));
        Files.writeString(files.resolve("own"), "x");

        Row.Read row = (Row.Read) Imported.from(write("""
                {"kind": "record", "id": "r_1", "files": [{"path": "own"}, {"path": "link"}, {"path": "../../private"}]}
                """, UTF_8)).rows().get(0);

        assertThat(row.ties().files())
                .map(Ties.Attachment::local)
                .containsExactly(files.resolve("own").toString(), null, null);
    }

    private List<String> read(String text, Charset charset) throws IOException {
        return Imported.from(write(text, charset), "--bare").metadata();
    }

    private Path write(String text, Charset charset) throws IOException {
        return Files.write(folder.resolve("records"), text.getBytes(charset));
    }
}
