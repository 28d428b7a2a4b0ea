package dev.cairn.schema.jsonschema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlTest {
    @Test
    void readsYaml12() {
        assertThat(Json.write(Yaml.parse(
                        "\uFEFFenum: [NO, on, 2026-01-31, '1', 0x10, 1.50, ~, true]\r\n7: &a {b: 1}\r\nc: *a\r\n")))
                .isEqualTo(
                        "{\"enum\":[\"NO\",\"on\",\"2026-01-31\",\"1\",16,1.50,null,true],\"7\":{\"b\":1},\"c\":{\"b\":1}}");
    }

    @Test
    void mergesMappings() {
        assertThat(Yaml.parse("a: &a {x: 1, y: 1}\nb: {<<: *a, y: 2}").get("b"))
                .isEqualTo(Json.parse("{\"x\":1,\"y\":2}"));
    }

    @Test
    void refusesAliasesThatMultiplyALongText() {
        String yaml = "a: &a " + "x".repeat(100_000) + "\nb: [" + "*a, ".repeat(1000) + "*a]";

        assertThatThrownBy(() -> Yaml.parse(yaml)).hasMessageContaining("too large once its aliases are expanded");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            {a: 1, a: 2} ¦ twice
            a: .nan ¦ not a JSON number
            a: [1 ¦ line 1
            &a [*a] ¦ too deep
            '' ¦ empty
            """)
    void refusesWhatJsonCannotHold(String text, String words) {
        assertThatThrownBy(() -> Yaml.parse(text))
                .isInstanceOf(MalformedJsonException.class)
                .hasMessageContaining(words);
    }
}
