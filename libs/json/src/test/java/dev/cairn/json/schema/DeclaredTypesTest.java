package dev.cairn.json.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.json.Json;
import dev.cairn.json.yaml.YamlReader;
import java.io.StringReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredTypesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            {}                                                    ¦ [007, NO, 12e4567, 1.10, 0x1F] ¦ ["007","NO","12e4567",1.10,31]
            enum: [007, 012]                                      ¦ 007         ¦ 7
            {type: string, enum: [007, 012]}                      ¦ 007         ¦ "007"
            enum: ['007', '012']                                  ¦ 007         ¦ "007"
            enum: [NO, CO, Ar]                                    ¦ NO          ¦ "NO"
            properties: {month: {type: integer}}                  ¦ month: 03   ¦ {"month":3}
            properties: {month: {type: integer}}                  ¦ month: '03' ¦ {"month":"03"}
            items: {type: string}                                 ¦ [1.10, true, 0x1F, ~] ¦ ["1.10","true","0x1F",null]
            items: {type: [string, integer]}                      ¦ [2, 1.10, 03] ¦ [2,"1.10","03"]
            items: {type: boolean}                                ¦ [yes, Off, 2] ¦ [true,false,2]
            {prefixItems: [{type: string}], items: {type: number}} ¦ [&a 01, *a] ¦ ["01",1]
            {properties: {a: {}}, additionalProperties: {type: string}} ¦ {a: 1, b: 1} ¦ {"a":1,"b":"1"}
            properties: {a: &n {type: integer}, b: *n}            ¦ b: 08       ¦ {"b":8}
            """)
    void theSchemaDecidesWhatUnquotedYamlMeans(String schema, String yaml, String json) {
        DeclaredTypes types = DeclaredTypes.of(Json.object().put("definition", schema));

        assertThat(Json.write(new YamlReader(new StringReader(yaml), 100, false)
                        .single()
                        .json(types)))
                .isEqualTo(json);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            '#count'                         ¦ integer
            '#/$defs/a%20b'                  ¦ integer
            parts/lens.json                  ¦ number
            other/lens.json                  ¦ string
            https://example.org/flag.json    ¦ boolean
            Base:0#/$defs/list               ¦ array
            """)
    void followsReferencesAsTheValidatorDoes(String reference, String type) {
        DeclaredTypes types = DeclaredTypes.of(Json.parse("""
                {"id": "a:0", "definition": {"$ref": "REFERENCE", "$defs": {"a b": {"$anchor": "count", "type": "integer"}}},
                 "resources": {"other/lens.json": {"type": "string"}, "parts/lens.json": "$ref: unit.json",
                               "parts/unit.json": {"type": "number"},
                               "f": {"$id": "https://example.org/flag.json", "type": "boolean"}},
                 "resolved": {"base:0": {"id": "base:0", "definition": {"$defs": {"list": {"type": "array"}}}}}}
                """.replace("REFERENCE", reference)));

        assertThat(types.names()).containsExactly(type);
    }
}
