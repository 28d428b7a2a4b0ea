package dev.cairn.cli.importing.sources;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CratesTest {
    private static final Map<String, String> CRATE = Map.of(
            "ro-crate-metadata.json", """
            {"@graph": [
              {"@id": "ro-crate-metadata.json", "@type": "CreativeWork", "about": {"@id": "./"}},
              {"@id": "./", "@type": "Dataset", "name": "Notebook", "license": "CC0-1.0",
               "hasPart": [{"@id": "./run%201/"}, {"@id": "run%201/a.csv"}]},
              {"@id": "./run 1/", "@type": ["Dataset"], "name": "Run 1", "description": "cold", "keywords": "xrd, powder",
               "author": {"@id": "#ada"}, "variableMeasured": [{"@id": "#t"}],
               "hasPart": [{"@id": "./run 1/a.csv"}, {"@id": "run 1/fit/"}, {"@id": "../private"}]},
              {"@id": "run 1/fit/", "@type": "Dataset", "hasPart": {"@id": "https://example.org/big.h5"}},
              {"@id": "./run 1/a.csv", "@type": "File"},
              {"@id": "../private", "@type": "File"},
              {"@id": "https://example.org/big.h5", "@type": "File"},
              {"@id": "#ada", "@type": "Person", "name": "Ada"},
              {"@id": "#t", "@type": "PropertyValue", "name": "temperature", "value": 4.20, "unitText": "K"}]}""",
            "run 1/a.csv", "counts",
            "run 1/fit/unlisted.txt", "fit");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachDataSetIsARecordWithItsFiles(boolean zipped) throws IOException {
        Files.writeString(folder.resolve("private"), "not the crate's");

        List<Row.Read> records = records(zipped ? zipped(CRATE) : unpacked(CRATE));

        assertThat(records)
                .map(record -> record.fields().path("title").asText())
                .containsExactly("Run 1", "fit");
        assertThat(records.get(0).fields()).isEqualTo(Json.parse("""
                {"title": "Run 1", "description": "cold", "tags": ["xrd", "powder"], "metadata": {
                  "keywords": "xrd, powder", "author": {"@id": "#ada", "@type": "Person", "name": "Ada"},
                  "variableMeasured": {"temperature": {"value": 4.20, "unitText": "K"}},
                  "crate": {"name": "Notebook", "license": "CC0-1.0"}}}"""));
        assertThat(records)
                .flatMap(record -> record.ties().files())
                .map(file -> file.path() + ": "
                        + (file.local() == null ? file.uri() : Files.readString(Path.of(file.local()))))
                .containsExactly(
                        "../private: null",
                        "a.csv: counts",
                        "example.org/big.h5: https://example.org/big.h5",
                        "unlisted.txt: fit");
        assertThat(records.get(1).ties().links())
                .map(link -> link.type() + " " + link.target())
                .containsExactly("componentOf " + records.get(0).ties().formerId());
    }

    @Test
    void aCrateOfFilesAloneIsOneRecord() throws IOException {
        List<Row.Read> records = records(unpacked(Map.of("a.csv", "counts", "ro-crate-metadata.json", """
                {"@graph": [{"@id": "ro-crate-metadata.json", "about": {"@id": "./"}},
                            {"@id": "./", "@type": "Dataset", "name": "Counts"}]}""")));

        assertThat(records)
                .map(record -> record.fields().path("title").asText())
                .containsExactly("Counts");
        assertThat(records.get(0).ties().files()).map(Ties.Attachment::path).containsExactly("a.csv");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ro-crate-metadata.json | {"@graph": []} | no root Dataset
            ro-crate-metadata.json | {"@graph":     | ro-crate-metadata.json is not valid JSON
            notes.txt              | x              | has no ro-crate-metadata.json
            """)
    void aBrokenCrateIsRefusedWithTheCause(String path, String content, String cause) throws IOException {
        assertThat(Imported.from(zipped(Map.of(path, content))).records())
                .singleElement()
                .asString()
                .contains("refused", cause);
    }

    private static List<Row.Read> records(Path crate) throws IOException {
        return Imported.from(crate).rows().stream()
                .filter(row -> !(row instanceof Row.FormerWhole))
                .map(Row.Read.class::cast)
                .toList();
    }

    private Path zipped(Map<String, String> files) throws IOException {
        Map<String, String> inFolder = new HashMap<>();
        files.forEach((path, content) -> inFolder.put("export/" + path, content));
        return Imported.zip(folder.resolve("export.eln"), inFolder);
    }

    private Path unpacked(Map<String, String> files) throws IOException {
        Path top = folder.resolve("export");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.createDirectories(top.resolve(file.getKey()).getParent());
            Files.writeString(top.resolve(file.getKey()), file.getValue());
        }
        return top;
    }
}
