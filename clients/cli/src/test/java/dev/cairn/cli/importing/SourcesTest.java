package dev.cairn.cli.importing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.cli.input.Input;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
            {"a": NaN}       | NaN is not a JSON number
            {"a": 1, "a": 2} | duplicate key
            {"a": 1          | ends before
            {"a": 1} {}      | more text follows
            42               | expected a record
            {"a": "é"}       | not UTF-8
            """)
    void aBadLineCostsOnlyItself(String line, String cause) throws IOException {
        List<String> rows = read(line + "\n{}\n", ISO_8859_1);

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

    private List<String> read(String text, Charset charset) throws IOException {
        Path file = Files.write(folder.resolve("records"), text.getBytes(charset));
        List<String> rows = new ArrayList<>();
        Sources.read(new Input(file.toString()), row -> rows.add(row.place().line() + " " + describe(row)));
        return rows;
    }

    private static String describe(Row row) {
        return row instanceof Row.Read read ? Json.write(read.record()) : "refused: " + ((Row.Refused) row).cause();
    }
}
