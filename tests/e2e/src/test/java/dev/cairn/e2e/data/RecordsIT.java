package dev.cairn.e2e.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Race;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import dev.cairn.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RecordsIT {
    private final User ada = Cairn.shared().newUser();

    @Test
    void aCreatedRecordIsFoundAtItsLocationWithItsRevisionAsEntityTag() {
        Response created = create("{\"title\": \"Scan\", \"alias\": \"scan\", \"tags\": [\"xrd\"]}")
                .expect(201);

        Response read = ada.get(created.header("Location")).expect(200);

        assertThat(read.text()).isEqualTo(created.text());
        assertThat(read.header("ETag")).isEqualTo("\"1\"");
        assertThat(read.string("/owner")).isEqualTo(ada.name());
        assertThat(ada.get("/v1/records/u:" + ada.name() + ":scan").text()).isEqualTo(created.text());
    }

    @Test
    void metadataComesBackAsItWasSentEvenAfterAPatchElsewhere() {
        String metadata =
                "{\"z\":1e2,\"a.b\":1.50,\"$x y\":\"\\u0000🪨\\uD800\",\"big\":12345678901234567890123,\"nil\":null,\"\":-0}";
        String path = create("{\"title\":\"t\",\"metadata\":" + metadata + "}").header("Location");

        ada.patch(path, Map.of("title", "renamed")).expect(200);

        assertThat(ada.get(path).text()).contains("\"metadata\":" + metadata);
        assertThat(ada.get(path + "?revision=1").text()).contains("\"metadata\":" + metadata);
    }

    @Test
    void invalidMetadataIsRefusedWithPathsUnlessEnforceIsOff() {
        String schema = schemaRequiringNumericKv();
        String fields = "\"title\":\"t\",\"schema\":\"" + schema + "\",\"metadata\":{\"kv\":\"high\"}";

        Response refused = create("{" + fields + "}").expectProblem(422, "invalid");
        Response kept = create("{" + fields + ",\"enforce\":false}").expect(201);

        assertThat(refused.each("/errors", "path")).containsExactly("/kv");
        assertThat(kept.string("/schema")).isEqualTo(schema + ":0");
        assertThat(kept.each("/validation/errors", "path")).containsExactly("/kv");
        assertThat(ada.post("/v1/search", Map.of()).each("/items", "id")).containsExactly(kept.string("/id"));
        ada.patch(kept.header("Location"), Map.of("enforce", true)).expectProblem(422, "invalid");
    }

    @Test
    void aSchemaCanBeDeletedOnlyOnceItsLastRecordIsPurged() {
        String schema = schemaRequiringNumericKv();
        String path = create("{\"title\":\"t\",\"schema\":\"" + schema + "\"}")
                .expect(201)
                .header("Location");

        ada.delete(path).expect(204);
        ada.delete("/v1/schemas/" + schema + ":0").expect(409);
        ada.delete(path + "?purge=true").expect(204);

        ada.delete("/v1/schemas/" + schema + ":0").expect(204);
    }

    @Test
    void aJsonPatchChangesOneElementDeepInAnArray() {
        String path = create("{\"title\":\"t\",\"metadata\":{\"peaks\":[{\"h\":1.0},{\"h\":2.0}]}}")
                .header("Location");

        Response patched = ada.request("PATCH", path)
                .body(
                        "application/json-patch+json",
                        "[{\"op\":\"replace\",\"path\":\"/metadata/peaks/1/h\",\"value\":3e0}]")
                .send();

        assertThat(patched.expect(200).text()).contains("[{\"h\":1.0},{\"h\":3e0}]");
        assertThat(ada.get(path + "/history").at("/items/0/changes")).hasToString("[\"/metadata/peaks/1/h\"]");
    }

    @Test
    void ofSixteenEditsWithTheSameIfMatchOneWins() {
        String path = create("{\"title\":\"t\"}").header("Location");

        List<Integer> statuses = Race.of(
                16,
                i -> ada.request("PATCH", path)
                        .header("If-Match", "\"1\"")
                        .body("application/merge-patch+json", Map.of("title", "edit " + i))
                        .send()
                        .status());

        assertThat(statuses).containsOnlyOnce(200).containsOnly(200, 412);
    }

    @Test
    void aRepeatedIdempotencyKeyGivesTheFirstAnswerEvenInARace() {
        List<String> answers =
                Race.of(8, i -> keyed("{\"title\":\"once\"}").expect(201).text());

        assertThat(Set.copyOf(answers)).hasSize(1);
        assertThat(ada.post("/v1/search", Map.of()).at("/items")).hasSize(1);
        keyed("{\"title\":\"another\"}").expectProblem(409, "conflict");
    }

    @Test
    void aFailedAtomicBatchStoresNothingAndPointsAtTheItem() {
        Response refused = ada.post("/v1/records/batch", batch(true)).expectProblem(422, "invalid");

        assertThat(refused.each("/errors", "path")).containsExactly("/records/1/metadata/kv", "/records/2/titel");
        assertThat(ada.post("/v1/search", Map.of()).at("/items")).isEmpty();
    }

    @Test
    void aBatchThatIsNotAtomicAnswersForEachItem() {
        Response answer = ada.post("/v1/records/batch", batch(false)).expect(200);

        assertThat(answer.each("/results", "status")).containsExactly("201", "422", "400");
        assertThat(ada.post("/v1/search", Map.of()).each("/items", "id"))
                .containsExactly(answer.string("/results/0/id"));
    }

    @Test
    void aRequestIsLoggedByEachServiceUnderItsCorrelationId() {
        String id = "trace-" + UUID.randomUUID();
        ada.request("POST", "/v1/records")
                .header("X-Correlation-Id", id)
                .json(Map.of("title", "t", "schema", schemaRequiringNumericKv()))
                .send()
                .expect(201);

        for (String service : List.of("data-service", "schema-service")) {
            await().untilAsserted(() -> assertThat(
                            ada.cairn().service(service).log().lines().filter(line -> line.contains(id)))
                    .singleElement(STRING)
                    .contains("\"caller\":\"" + ada.name() + "\"", "\"route\":", "\"status\":", "\"millis\":")
                    .doesNotContain(ada.token()));
        }
    }

    private String batch(boolean atomic) {
        return """
            {"atomic": %s, "records": [
              {"title": "sound"},
              {"title": "invalid", "schema": "%s", "metadata": {"kv": "high"}},
              {"title": "misspelt", "titel": "x"}]}
            """.formatted(atomic, schemaRequiringNumericKv());
    }

    private String schemaRequiringNumericKv() {
        JsonNode definition = Json.parse("{\"properties\":{\"kv\":{\"type\":\"number\"}}}");
        return ada.post("/v1/schemas", Map.of("name", ada.name(), "definition", definition))
                .expect(201)
                .string("/name");
    }

    private Response create(String json) {
        return ada.post("/v1/records", json);
    }

    private Response keyed(String json) {
        return ada.request("POST", "/v1/records")
                .header("Idempotency-Key", "k1")
                .json(json)
                .send();
    }
}
