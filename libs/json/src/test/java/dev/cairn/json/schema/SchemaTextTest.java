package dev.cairn.json.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, ¶ ends a line. */
class SchemaTextTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            enum: [NO, on, 2026-01-31, '1', 0x10, 1.50, ~, true] ¦ {"enum":["NO","on","2026-01-31","1",16,1.50,null,true]}
            7: &a {b: 1}¶c: *a                                   ¦ {"7":{"b":1},"c":{"b":1}}
            a: &a {x: 1, y: 1}¶b: {<<: *a, y: 2}                 ¦ {"a":{"x":1,"y":1},"b":{"x":1,"y":2}}
            a: &k name¶*k : 1                                    ¦ {"a":"name","name":1}
            enum: [007, 012, -01.5, 00, +1, 1., .5, 0o17]        ¦ {"enum":[7,12,-1.5,0,1,1,0.5,15]}
            {minimum: 01, maximum: 1e1000}                       ¦ {"minimum":1,"maximum":1e1000}
            {type: string, enum: [007, 1.10], maxLength: 04}     ¦ {"type":"string","enum":["007","1.10"],"maxLength":4}
            enum: [!!str 7, !!int '7']                           ¦ {"enum":["7",7]}
            """)
    void readsYaml12(String yaml, String json) {
        assertThat(Json.write(read("\uFEFF" + yaml.replace("¶", "\r\n")))).isEqualTo(json);
    }

    @Test
    void refusesAliasesThatMultiplyALongText() {
        String yaml = "a: &a " + "x".repeat(100_000) + "\nb: [" + "*a, ".repeat(1000) + "*a]";

        assertThatThrownBy(() -> read(yaml)).hasMessageContaining("too large once its aliases are expanded");
    }

    @Test
    void refusesAliasesThatPileUpDepth() {
        String yaml = "a: &a " + "[".repeat(150) + "]".repeat(150) + "\nb: " + "[".repeat(150) + "*a" + "]".repeat(150);

        assertThatThrownBy(() -> read(yaml)).hasMessageContaining("too deep");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            {a: 1, a: 2} ¦ duplicate key 'a'
            a: .nan ¦ not a JSON number
            a: [1 ¦ line 1
            &a [*a] ¦ refers to no earlier &a
            '' ¦ empty
            """)
    void refusesWhatJsonCannotHold(String text, String words) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(MalformedJsonException.class)
                .hasMessageContaining(words);
    }

    private static JsonNode read(String text) {
        return SchemaText.read(TextNode.valueOf(text));
    }
}
