package dev.cairn.e2e.data;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.TestData;
import dev.cairn.e2e.harness.User;
import dev.cairn.json.Json;
import graphql.introspection.IntrospectionQuery;
import graphql.introspection.IntrospectionResultToSchema;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.UnExecutableSchemaGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GraphQlIT {
    private final User ada = Cairn.shared().newUser();

    @Test
    void whatIsWrittenInGraphQlIsReadInRestExactly() {
        String metadata =
                "{\"z\":1e2,\"a.b\":1.50,\"$x y\":\"\\u0000🪨\\uD800\",\"big\":12345678901234567890123,\"nil\":null,\"\":-0}";

        Response created = ada.post("/v1/graphql", """
                {"query": "mutation($m: JSON) { createRecord(record: {title: \\"t\\", metadata: $m}) { id created metadata } }",
                 "operationName": null, "variables": {"m": %s}}""".formatted(metadata)).expect(200);

        Response read = ada.get("/v1/records/" + created.string("/data/createRecord/id"));
        assertThat(created.text()).contains(metadata, read.string("/created"));
        assertThat(read.text()).contains(metadata);
    }

    @Test
    void anErrorCarriesTheProblemThatRestGives() {
        Response refused = ask(ada, "", "{ record(ref: \"absent\") { id } }").expect(200);

        assertThat(refused.string("/errors/0/message"))
                .isEqualTo(ada.get("/v1/records/absent").string("/detail"));
        assertThat(refused.string("/errors/0/extensions/code")).isEqualTo("not_found");
        assertThat(refused.string("/errors/0/extensions/correlationId")).isEqualTo(refused.header("X-Correlation-Id"));
    }

    @Test
    void aTypedApiFollowsItsSchemaAndIsOnlyForThoseWhoMaySeeIt() {
        String id = register("lens", Json.parse("{\"properties\": {\"focus\": {\"type\": \"number\"}}}"));
        ask(ada, "/" + id, "{ records { items { md { focus } } } }").at("/data/records");

        ask(Cairn.shared().newUser(), "/" + id, "{ __typename }").expectProblem(404, "not_found");
        ada.patch("/v1/schemas/" + id, "{\"definition\": {\"properties\": {\"zoom\": {\"type\": \"number\"}}}}")
                .expect(200);
        ask(ada, "/" + id, "{ records { items { md { zoom } } } }").at("/data/records");
    }

    @Test
    void theIntrospectionOfAnNmdcClassIsAValidSchemaThatServesItsRecords() throws IOException {
        String nmdc = register(
                "nmdc",
                Json.parse(Files.readString(
                        TestData.path("corpora/nmdc/schemas/nmdc_materialized_patterns.schema.json"))));
        String api = "/" + register("biosample", Map.of("$ref", nmdc + "#/$defs/Biosample"));
        JsonNode sample = Json.parse(Files.readString(TestData.path("corpora/nmdc/valid/Biosample-minimal.json")));

        GraphQLSchema schema =
                rebuilt(ask(ada, api, IntrospectionQuery.INTROSPECTION_QUERY).at("/data"));
        ada.post(
                        "/v1/graphql" + api,
                        Map.of(
                                "query",
                                "mutation($md: BiosampleInput) { createRecord(record: {title: \"s\", md: $md}) { id } }",
                                "variables",
                                Map.of("md", sample)))
                .at("/data/createRecord/id");
        Response found = ask(ada, api, """
                { records(filter: {md: {associated_studies: {some: {like: "nmdc:sty-%"}}}}) {
                    items { metadata md { env_medium { term { id } } } } } }""");

        assertThat(schema.getObjectType("Biosample").getFieldDefinitions()).hasSize(550);
        assertThat(schema.getObjectType("Biosample").getField("depth").getType())
                .isEqualTo(schema.getType("QuantityValue"));
        assertThat(found.at("/data/records/items/0/metadata")).isEqualTo(sample);
        assertThat(found.at("/data/records/items/0/md/env_medium/term/id")).isEqualTo(sample.at("/env_medium/term/id"));
    }

    /** As a client builds it, which checks it against the specification's rules for a type system. */
    @SuppressWarnings("unchecked") // A JSON object is a map with string keys.
    private static GraphQLSchema rebuilt(JsonNode introspection) {
        var document = new IntrospectionResultToSchema()
                .createSchemaDefinition((Map<String, Object>) Json.convert(introspection, Map.class));
        return UnExecutableSchemaGenerator.makeUnExecutableSchema(new SchemaParser().buildRegistry(document));
    }

    private String register(String name, Object definition) {
        return ada.post("/v1/schemas", Map.of("name", name + "-" + ada.name(), "definition", definition))
                .expect(201)
                .string("/id");
    }

    private static Response ask(User user, String api, String query) {
        return user.post("/v1/graphql" + api, Map.of("query", query));
    }
}
