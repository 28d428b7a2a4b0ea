package dev.cairn.data.api.graphql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedApiTest {
    private static final Lab LAB = Lab.shared();
    private static final String SCAN = LAB.schemas.requiring("kelvin", Lab.json("""
            {'$defs': {'Peak': {'properties': {'label': {'enum': ['Ka', 'Kb']}, 'height': {'type': 'number'},
                                               'shoulders': {'items': {'$ref': '#/$defs/Peak'}}}}},
             'properties': {'kelvin': {'type': 'number'}, 'eo:cloud': {'type': 'integer'}, 'and': {'type': 'boolean'},
                            'note': {'type': ['string', 'null']}, 'free': {},
                            'peaks': {'type': 'array', 'items': {'$ref': '#/$defs/Peak'}}}}
            """));
    private static final Client ADA = Client.of(LAB, Lab.LIMITS).typedBy(SCAN);

    @BeforeAll
    static void storeScans() {
        Map.of(
                        "both",
                                "{kelvin: 300, eo_cloud: 5, note: 'dry', peaks: [{label: Ka, height: 0.2}, {label: Kb, height: 0.9, shoulders: [{height: 2}]}]}",
                        "high", "{kelvin: 4.20, and_: true, note: null, peaks: [{label: Ka, height: 0.8}]}",
                        "empty", "{kelvin: 77, free: 'x', peaks: []}",
                        "bare", "{kelvin: 1}")
                .forEach((title, md) ->
                        ADA.data("mutation { createRecord(record: {title: '" + title + "', md: " + md + "}) { id } }"));
        LAB.record(ADA.user(), "other", "'metadata':{'kelvin':300}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                        | bare both empty high
            {kelvin: {gt: 4.2, lte: 300}}                             | both empty
            {kelvin: {in: [1, 77]}}                                   | bare empty
            {eo_cloud: {eq: 5}}                                       | both
            {eo_cloud: {ne: 5}}                                       | bare empty high
            {note: {eq: null}}                                        | high
            {note: {matches: '^d'}}                                   | both
            {peaks: {exists: false}}                                  | bare
            {or: [{and_: {eq: true}}, {free: {eq: 'x'}}]}             | empty high
            {and: [{kelvin: {gt: 1}}, {not: {kelvin: {gte: 77}}}]}    | high
            {peaks: {some: {label: {eq: Ka}, height: {gt: 0.5}}}}     | high
            {peaks: {every: {height: {gt: 0.5}}}}                     | empty high
            {peaks: {none: {label: {in: [Kb]}}}}                      | bare empty high
            {peaks: {some: {shoulders: {some: {height: {eq: 2}}}}}}   | both
            """)
    void typedFiltersFindTheSchemasRecords(String filter, String titles) {
        assertThat(ADA.titles("records(sort: 'title', filter: {md: " + filter + "})"))
                .containsExactly(titles.split(" "));
    }

    @Test
    void typedFieldsAreStoredUnderTheSchemasKeysAndReadBackExactly() {
        Client bob = ADA.as(Lab.newUser());
        bob.data(
                "mutation { createRecord(record: {title: 't', alias: 't', md: {kelvin: 4.20, note: 'n', peaks: [{label: Ka}]}}) { id } }");

        assertThat(bob.data(
                        "mutation($n: BigInt) { updateRecord(ref: 't', change: {md: {eo_cloud: $n, note: null}}) { metadata md { kelvin eo_cloud peaks { label } } } }",
                        "{'n':9007199254740993}"))
                .isEqualTo(
                        "{'updateRecord':{'metadata':{'kelvin':4.20,'peaks':[{'label':'Ka'}],'eo:cloud':9007199254740993},"
                                + "'md':{'kelvin':4.20,'eo_cloud':9007199254740993,'peaks':[{'label':'Ka'}]}}}");
    }

    @Test
    void theSchemaServiceJudgesTypedInput() {
        assertThat(ADA.refusal("mutation { createRecord(record: {title: 't', md: {note: 'n'}}) { id } }"))
                .isEqualTo(ErrorCode.INVALID);
        assertThat(ADA.refusal("mutation { createRecord(record: {title: 't', md: {kelvin: 'hot'}}) { id } }"))
                .isEqualTo(ErrorCode.MALFORMED);
    }

    @Test
    void aRecordOfAnotherSchemaHasNoTypedMetadata() {
        assertThat(ADA.data("{ record(ref: 'other') { md { kelvin } } }")).isEqualTo("{'record':{'md':null}}");
    }

    @Test
    void aValueOfTheWrongTypeFailsAlone() {
        Client bob = ADA.as(Lab.newUser());
        LAB.record(bob.user(), "odd", "'schema':'" + SCAN + "'", "'metadata':{'kelvin':'n/a','note':'n'}");

        GraphQlReply reply = bob.send("{ record(ref: 'odd') { md { kelvin note } } }", "{}");

        assertThat(reply.data()).isEqualTo(Lab.json("{'record':{'md':{'kelvin':null,'note':'n'}}}"));
        assertThat(reply.errors().get(0).path()).containsExactly("record", "md", "kelvin");
    }

    @Test
    void aSchemaInYamlIsReadAsItsValidatorReadsIt() {
        String id = LAB.schemas.requiring("gas", JsonText.of("""
                properties:
                  gas: {enum: [NO, CO, Ar]}
                  inlet: &flow {type: number}
                  outlet: *flow
                """));
        Client ada = Client.of(LAB, Lab.LIMITS).typedBy(id);
        ada.data("mutation { createRecord(record: {title: 'nitric', md: {gas: NO, outlet: 2.5}}) { id } }");
        ada.data("mutation { createRecord(record: {title: 'argon', md: {gas: Ar, outlet: 2.5}}) { id } }");

        assertThat(ada.titles("records(filter: {md: {gas: {eq: NO}, outlet: {gt: 2}}})"))
                .containsExactly("nitric");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            true                                                                              | JSON
            {'$ref': '#'}                                                                     | JSON
            {'items': {'$ref': '#'}}                                                          | [[[[[JSON]]]]]
            {'properties': {'x': {'$ref': '#'}}}                                              | Metadata
            'properties: {x: {type: string}}'                                                 | Metadata
            {'properties': {'': {}, '_': {}, '__x': {}, '2θ': {}, 'a-b': {}, 'a_b': {}, 'or': {}, 'or_': {}}} | Metadata
            {'properties': {'x': {'description': '\\u0000\\ud800\\u2028\\\\', 'enum': ['null', 'a b']}}} | Metadata
            {'$ref': '#/$defs/Record', '$defs': {'Record': {'properties': {'x': {}}}}}        | Record2
            {'$ref': '#/$defs/StringList', '$defs': {'StringList': {'properties': {'x': {}}}}} | StringListValue
            {'$ref': '#lens', '$defs': {'a': {'$anchor': 'lens', 'properties': {'x': {}}}}}   | Lens
            {'$ref': 'lens.json', '$defs': {'a': {'$id': 'lens.json', 'properties': {'x': {}}}}} | Lens
            {'oneOf': [{'properties': {'x': {}}}, {'properties': {'y': {}}}]}                 | Metadata
            {'oneOf': [{'properties': {'x': {}}}, {'type': 'string'}]}                        | JSON
            """)
    void anySchemaGivesAnApi(String definition, String type) {
        String id = LAB.schemas.requiring("x", Lab.json(definition));

        assertThat(ADA.typedBy(id).titles("records")).isEmpty();
        assertThat(TypeDefinitions.of(Api.typedBy(
                        LAB.schemas.describeIfVisible(ADA.user(), id).tree())))
                .contains("\" md: " + type + "\n");
    }
}
