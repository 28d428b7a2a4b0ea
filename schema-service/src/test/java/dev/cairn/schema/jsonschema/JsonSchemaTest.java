package dev.cairn.schema.jsonschema;

import static dev.cairn.schema.Service.refusalOf;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.schema.Sources;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.errors.Violation;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonSchemaTest {
    private static final Duration AMPLE = Duration.ofSeconds(60);

    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    private static JsonSchema.Inspection inspect(JsonNode definition, Map<String, JsonNode> resources) {
        return JsonSchema.inspect(
                new Sources(definition, resources, Sources.DEFAULT_DIALECT, true), id -> Optional.empty());
    }

    private static JsonSchema compile(JsonNode definition) {
        JsonSchema.Inspection inspection = inspect(definition, Map.of());
        assertThat(inspection.faults()).isEmpty();
        return inspection.schema();
    }

    private static JsonSchema matching(String pattern) {
        return compile(Json.object().put("pattern", pattern));
    }

    @ParameterizedTest
    @ValueSource(strings = {"draft-06", "draft-07", "draft/2019-09", "draft/2020-12"})
    void theIdOfDraft4IsAnUnknownKeywordLater(String draft) {
        JsonSchema schema = compile(json("{'$schema': 'http://json-schema.org/" + draft + "/schema#',"
                + "'id': 'http://example.org/a.json', 'properties': {'n': {'id': 'n', 'type': 'integer'}}}"));

        assertThat(schema.validate(json("{'n': 'x'}"), AMPLE))
                .extracting("path")
                .containsExactly("/n");
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/messages.psv", delimiter = '¦', quoteCharacter = '`')
    void saysWhereWhatWasExpectedAndWhatWasFound(String schema, String document, String path, String message) {
        assertThat(compile(json(schema)).validate(json(document), AMPLE))
                .containsExactly(new Violation(requireNonNullElse(path, ""), message));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'items': {'type': 'string'}}", "{'items': {'allOf': [{'anyOf': [{'type': 'string'}]}]}}"})
    void capsTheListOfErrors(String schema) {
        ArrayNode numbers = Json.array();
        IntStream.range(0, 20_000).forEach(numbers::add);
        assertThat(compile(json(schema)).validate(numbers, AMPLE))
                .hasSize(JsonSchema.MAX_VIOLATIONS)
                .last()
                .extracting("message")
                .isEqualTo("further errors are not listed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            ^\\p{Letter}+$ ¦ "é" ¦ "1"
            ^\\p{Script=Greek}\\P{Lu}$ ¦ "πa" ¦ "πA"
            ^a\\=\\#\\-$ ¦ "a=#-" ¦ "a"
            ^abc$ ¦ "abc" ¦ "abc\\n"
            ^\\s$ ¦ "\\u00a0" ¦ "a"
            ^\\d\\w$ ¦ "1a" ¦ "١é"
            ^[[&&a]+$ ¦ "[&a" ¦ "b"
            ^[\\w-.]+$ ¦ "a-." ¦ "/"
            ^[^]$ ¦ "\\n" ¦ ""
            ^{float} x{2}$ ¦ "{float} xx" ¦ "{float} x{2}"
            ^(?<the_name>a)\\k<the_name>$ ¦ "aa" ¦ "ab"
            ^\\u{1F432}.$ ¦ "🐲🐲" ¦ "🐲"
            (?<!a)b\\b ¦ "bé" ¦ "ab"
            ^\\cc$ ¦ "\\u0003" ¦ "c"
            """)
    void readsPatternsAsTheSpecificationAndPublishersDo(String pattern, String fits, String fitsNot) {
        assertThat(matching(pattern).validate(Json.parse(fits), AMPLE)).isEmpty();
        assertThat(matching(pattern).validate(Json.parse(fitsNot), AMPLE)).hasSize(1);
    }

    @Test
    void matchesARepeatedGroupAgainstLongText() {
        assertThat(matching("^(a|b)*$").validate(TextNode.valueOf("ab".repeat(10_000)), AMPLE))
                .isEmpty();
    }

    @Test
    void aBlankDialectIsReadAsTheLatest() {
        assertThat(compile(json("{'$schema': '', 'prefixItems': [false]}")).validate(json("[1]"), AMPLE))
                .hasSize(1);
    }

    static Stream<String> runaways() {
        return Stream.of("^(.*a){30}$", "(|)".repeat(60) + "(?!)");
    }

    @ParameterizedTest
    @MethodSource("runaways")
    void stopsARunawayPattern(String pattern) {
        Refusal refusal = refusalOf(() ->
                matching(pattern).validate(TextNode.valueOf("a".repeat(80) + "!"), Duration.ofMillis(200)));
        assertThat(refusal.code()).isEqualTo(ErrorCode.TOO_COSTLY);
        assertThat(refusal.detail()).contains("time limit");
    }

    @Test
    void stopsReferencesThatMultiply() {
        ObjectNode schema = Json.object().put("$ref", "#/$defs/0");
        ObjectNode levels = schema.putObject("$defs").put("50", true);
        IntStream.range(0, 50)
                .forEach(level -> levels.set(
                        Integer.toString(level),
                        json("{'allOf': [{'$ref': '#/$defs/N'}, {'$ref': '#/$defs/N'}]}"
                                .replace("N", Integer.toString(level + 1)))));
        assertThat(refusalOf(() -> compile(schema).validate(json("1"), Duration.ofMillis(100)))
                        .detail())
                .contains("time limit");
    }

    @Test
    void stopsAReferenceLoop() {
        JsonSchema loop = compile(json("{'$ref': '#/$defs/a', '$defs': {'a': {'allOf': [{'$ref': '#'}]}}}"));
        assertThat(refusalOf(() -> loop.validate(json("1"), AMPLE)).detail()).contains("loop");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            {'items': {'$ref': 'https://example.org/a.json'}} ¦ /definition/items/$ref ¦ https://example.org/a.json
            {'$ref': 'classpath:draft-07/schema'} ¦ /definition/$ref ¦ is not resolved
            {'$ref': '#/$defs/absent'} ¦ /definition/$ref ¦ points at no schema
            {'type': 'float'} ¦ /definition/type ¦ found "float"
            {'pattern': '('} ¦ /definition/pattern ¦ not a regular expression
            {'$schema': 'https://example.org/meta'} ¦ /definition/$schema ¦ is not known
            {'$ref': '#/parts/a', 'parts': {'a': {'minimum': 'one'}}} ¦ /definition/parts/a/minimum ¦ expected number
            {'pattern': '^{2147483647}'} ¦ /definition/pattern ¦ at most 999999
            {'$schema': 'http://json-schema.org/draft-07/schema#', 'items': {'$ref': '#/$defs/x'}, '$defs': {'x': {'type': 'strnig'}}} ¦ /definition/$defs/x/type ¦ strnig
            5 ¦ /definition ¦ found the number 5
            """)
    void namesTheFaultInADefinition(String definition, String path, String words) {
        assertThat(inspect(json(definition), Map.of()).faults()).anySatisfy(fault -> {
            assertThat(fault.path()).isEqualTo(path);
            assertThat(fault.message()).contains(words);
        });
    }

    @Test
    void saysUnderWhichUriAMissingFileIsWanted() {
        assertThat(inspect(
                                json("{'$ref': '../parts/a.json'}"),
                                Map.of("../parts/a.json", json("{'$ref': 'b.json#/x'}")))
                        .missing())
                .containsExactly(new MissingResource("b.json", "../parts/b.json", "../parts/a.json"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            draft-04/schema# ¦ 'type': 'integer' ¦ 1 ¦ 1.0
            draft-04/schema# ¦ 'allOf': [{'$ref': '#n'}], 'definitions': {'n': {'id': '#n', 'type': 'null'}} ¦ null ¦ 1
            draft-06/schema# ¦ 'contains': {'const': 1}, 'if': true, 'then': false ¦ [1.0] ¦ [2]
            draft-07/schema ¦ '$ref': '#/definitions/n', 'maximum': 0, 'definitions': {'n': {'type': 'number'}} ¦ 1 ¦ 'a'
            draft/2019-09/schema ¦ '$recursiveAnchor': true, 'type': 'array', 'items': {'$recursiveRef': '#'} ¦ [[]] ¦ [[1]]
            draft/2020-12/schema ¦ 'prefixItems': [true], 'unevaluatedItems': false ¦ [1] ¦ [1, 2]
            """)
    void followsEachDraft(String dialect, String keywords, String fits, String fitsNot) {
        JsonSchema schema = compile(json("{'$schema': 'https://json-schema.org/" + dialect + "', " + keywords + "}"));
        assertThat(schema.validate(json(fits), AMPLE)).isEmpty();
        assertThat(schema.validate(json(fitsNot), AMPLE)).isNotEmpty();
    }
}
