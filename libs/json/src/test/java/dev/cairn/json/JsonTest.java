package dev.cairn.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    record Sample(
            String title,
            @Nullable List<String> tags,
            @Nullable JsonText metadata,
            @Nullable Instant taken) {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"z\":1,\"a\":2}",
                "{\"n\":[1e2,1E+2,1.50,-0,-0.0,1e400,123456789012345678901234567890,0.10000000000000000001]}",
                "{\"a.b\":null,\"$ref\":\"\\u0000\",\"\":{},\" \":[]}",
                "{\"s\":\"Å 🪨\",\"🪨\":true}",
                "{\"s\":[\"\\uD800\",\"\\uD800x\",\"\\uDC00\\uD800\"]}"
            })
    void aValueComesBackAsItWasSent(String value) {
        String sent = "{\"title\":\"t\",\"metadata\":" + value + "}";

        assertThat(Json.write(read(sent))).isEqualTo(sent);
        assertThat(Json.write(Json.parse(value))).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        {}                                         | /title: a value is required
        {"title":null}                             | /title: a value is required
        {"title":7}                                | /title: expected a string
        {"title":"t","tags":"x"}                   | /tags: expected an array
        {"title":"t","tags":[null]}                | /tags/0: a value is required
        {"title":"t","titel":1}                    | /titel: unknown field 'titel'; the fields are metadata, tags
        {"title":"t","metadata":{"a":{"b":1,"b":2}}} | /metadata/a/b: duplicate key 'b'
        {"title":"t","metadata":{"a":[1,NaN]}}     | /metadata/a/1: NaN is not a JSON number
        {"title":"t","metadata":{"a":-Infinity}}   | /metadata/a: -Infinity is not a JSON number
        {"title":"t","metadata":{"a":1e999999}}    | /metadata/a: the exponent of 1e999999 is beyond
        {"title":"t","taken":"yesterday"}          | /taken: expected a time such as
        {"title":"t","taken":"+10000-01-01T00:00Z"} | /taken: expected a time in the years
        {"title":"t"} {}                           | more text follows the JSON value
        {"title":"t"                               | /title: the text ends before
        []                                         | expected an object
        null                                       | expected an object
        """)
    void badInputIsRefusedWithItsPathAndCause(String input, String message) {
        assertThatThrownBy(() -> read(input))
                .isInstanceOf(MalformedJsonException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void deepNestingIsRefusedBeforeItOverflowsTheStack() {
        assertThatThrownBy(() -> read("{\"title\":\"t\",\"metadata\":" + "[".repeat(100_000)))
                .hasMessage("/metadata: the value is nested too deeply");
    }

    @Test
    void depthCountsObjectsAndArrays() {
        assertThat(JsonText.parse("{\"a\":[{}],\"b\":1}").depth()).isEqualTo(3);
    }

    @Test
    void depthIgnoresBracketsInStrings() {
        assertThat(JsonText.of(Map.of("[[\\", List.of("]}\"{{[", "é[", List.of())))
                        .depth())
                .isEqualTo(3);
        assertThat(JsonText.of("[").depth()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "[ ]",
                "{ \"é😀\" : [1e2, -0, {\"}\": \"\\\"]\\ud800\"}] }",
                "[[1.50],[]]",
                "\"{\"",
                "1.50",
                "true"
            })
    void aPartOfATextIsAsIfItWereParsedByItself(String json) {
        record Holder(String before, JsonText part, List<JsonText> parts, Map<String, JsonText> named) {}
        JsonText part = JsonText.parse(json);
        Holder holder = new Holder("ü".repeat(9000), part, List.of(part, part), Map.of("ß", part));

        assertThat(JsonText.of(holder).as(Holder.class)).isEqualTo(holder);
        assertThat(part.as(JsonText.class)).isEqualTo(part);
        assertThat(JsonText.parse("[" + json + " , " + json + "]").elements(9)).containsExactly(part, part);
    }

    @Test
    void timesAreWrittenInUtcAtOneWidth() {
        assertThat(Json.write(read("{\"title\":\"t\",\"taken\":\"2026-01-01T01:00:00+01:00\"}")))
                .contains("2026-01-01T00:00:00.000000Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0000-01-01T00:00:00.000000Z", "2028-02-29T23:58:57.123456Z"})
    void aTimeAsItIsWrittenReadsBack(String time) {
        assertThat(read("{\"title\":\"t\",\"taken\":\"" + time + "\"}").taken()).isEqualTo(time);
    }

    @Test
    void aDayThatDoesNotExistIsRefused() {
        assertThatThrownBy(() -> read("{\"title\":\"t\",\"taken\":\"2026-02-29T00:00:00.000000Z\"}"))
                .hasMessageContaining("expected a time");
    }

    @Test
    void aKeyIsNotKeptForEver() {
        String object = "{\"" + "k".repeat(40_000) + "\":1}";
        String first = Json.parse(object).fieldNames().next();

        Json.parse("\"" + "x".repeat(ForgetfulFactory.REMEMBERED_BYTES) + "\"");

        assertThat(Json.parse(object).fieldNames().next()).isEqualTo(first).isNotSameAs(first);
    }

    private static Sample read(String json) {
        return Json.read(json.getBytes(UTF_8), Sample.class);
    }
}
