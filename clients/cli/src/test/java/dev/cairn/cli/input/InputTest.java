package dev.cairn.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, ¶ ends a line. */
class InputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            CITATION.cff | `# Please cite¶cff-version: 1.2.0¶month: 03` | {"cff-version":"1.2.0","month":3}
            run.json     | ---¶month: 03                               | {"month":3}
            run          | Sample name: 007                            | {"Sample name":"007"}
            run.yaml     | {month: 03}                                 | {"month":3}
            run.yaml     | {"month":\t"03", "n": 1e2}                  | {"month":"03","n":1e2}
            """)
    void theContentTellsYamlFromJson(String name, String text, String json) throws IOException {
        DeclaredTypes types = DeclaredTypes.of(Json.object().put("definition", "properties: {month: {type: integer}}"));

        assertThat(Json.write(input(name, text).object(() -> types))).isEqualTo(json);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"a\": 1,}", "{a: 1}", "some words"})
    void brokenJsonIsNotTakenForYaml(String text) {
        assertThatThrownBy(() -> input("run.txt", text).json()).hasMessageContaining("is not valid JSON");
    }

    private Input input(String name, String text) throws IOException {
        return new Input(
                Files.writeString(folder.resolve(name), text.replace('¶', '\n')).toString());
    }
}
