package dev.cairn.e2e.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchemasIT {
    private static final Map<String, Object> NEEDS_KV = Map.of("required", List.of("kv"));

    private final User ada = Cairn.shared().newUser();

    private String create(String name, Object definition) {
        return ada.post("/v1/schemas", Map.of("name", name, "definition", definition))
                .expect(201)
                .string("/id");
    }

    @Test
    void servesTheLifeCycleOverHttp() {
        Response created = ada.post("/v1/schemas", Map.of("name", ada.name(), "definition", "required: [kv]"))
                .expect(201);
        String path = "/v1/schemas/" + ada.name();
        assertThat(created.header("Location")).isEqualTo(path + ":0");
        assertThat(ada.get(path).header("ETag")).isEqualTo("\"1\"");
        assertThat(ada.post(path + "/validate", "{\"metadata\": {}}").each("/errors", "message"))
                .containsExactly("the required field \"kv\" is missing");

        assertThat(ada.patch(path + ":0", Map.of("public", true))
                        .expect(200)
                        .at("/public")
                        .asBoolean())
                .isTrue();
        ada.request("DELETE", path + ":0").header("If-Match", "\"1\"").send().expectProblem(412, "stale");
        ada.post(path + "/versions", Map.of("definition", true)).expect(201);
        assertThat(ada.get(path + "/versions").each("/items", "deprecated")).containsExactly("true", "false");
        assertThat(ada.get("/v1/schemas?sort=-created&owner=" + ada.name()).each("/items", "version"))
                .containsExactly("1", "0");

        ada.delete(path).expectProblem(400, "malformed");
        ada.delete(path + ":1").expect(204);
        Cairn.shared().anonymous().get(path).expectProblem(401, "unauthenticated");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            400 | {"name": "a b", "definition": {}}
            400 | {"name": "a", "definition": {}, "version": 1}
            400 | {"name": "a"}
            400 | {"name": "a", "definition": {}, "engine": "absent"}
            422 | {"name": "a", "definition": {"type": "float"}}
            422 | {"name": "a", "definition": "a: ["}
            422 | {"name": "a", "definition": {"$ref": "other.json"}}
            """)
    void refusesAFaultyRequest(int status, String body) {
        ada.post("/v1/schemas", body).expect(status);
    }

    @Test
    void aRunawayPatternOrALoopEndsWithAClearErrorAndNoRecord() {
        String runaway = create(ada.name(), Map.of("additionalProperties", Map.of("pattern", "^(.*a){30}$")));
        String loop = create(ada.name() + ".loop", Map.of("$ref", "#"));
        Map<String, String> metadata = Map.of("text", "a".repeat(80) + "!");

        assertThat(ada.post("/v1/records", Map.of("title", "t", "schema", runaway, "metadata", metadata))
                        .expectProblem(422, "too_costly")
                        .string("/detail"))
                .contains("time limit");
        assertThat(ada.post("/v1/schemas/" + loop + "/validate", Map.of("metadata", metadata))
                        .expectProblem(422, "too_costly")
                        .string("/detail"))
                .contains("loop");
    }

    @Test
    void aPrivateSchemaCannotBeToldFromAnAbsentOne() {
        User bob = Cairn.shared().newUser();
        String own = bob.post("/v1/schemas", Map.of("name", bob.name(), "definition", true))
                .string("/id");
        String id = ada.name() + ":0";
        Map<String, String> reference = Map.of("$ref", id + "#/$defs/secret");
        Supplier<List<String>> probes = () -> Stream.of(
                        bob.get("/v1/schemas/" + id + "?resolve=true"),
                        bob.get("/v1/schemas/" + ada.name() + "/versions"),
                        bob.get("/v1/schemas?name=" + ada.name()),
                        bob.post("/v1/schemas/" + id + "/validate", Map.of("metadata", Map.of())),
                        bob.post("/v1/schemas/" + id + "/compatibility", Map.of("definition", true)),
                        bob.post("/v1/schemas/" + own + "/compatibility", Map.of("definition", reference)),
                        bob.post("/v1/schemas/check", Map.of("definition", reference, "instances", List.of(1))),
                        bob.post(
                                "/v1/schemas/check",
                                Map.of(
                                        "definition",
                                        Map.of("$ref", "a.json"),
                                        "resources",
                                        Map.of("a.json", reference))),
                        bob.post(
                                "/v1/schemas/check",
                                Map.of(
                                        "definition",
                                        Map.of("$dynamicRef", id),
                                        "dialect",
                                        "https://json-schema.org/draft/2020-12/schema")),
                        bob.post("/v1/schemas", Map.of("name", bob.name() + ".2", "definition", reference)),
                        bob.post("/v1/records", Map.of("title", "t", "schema", id)),
                        bob.post("/v1/records/impact", Map.of("schema", own, "definition", reference)))
                .map(answer -> answer.status() + answer.text().replaceAll("\"correlationId\":\"[^\"]*\"", ""))
                .toList();

        List<String> whileAbsent = probes.get();
        create(ada.name(), Map.of("$defs", Map.of("secret", Map.of("const", 7))));
        assertThat(probes.get()).isEqualTo(whileAbsent);
        ada.patch("/v1/schemas/" + id, Map.of("public", true)).expect(200);
        assertThat(probes.get()).doesNotContainAnyElementsOf(whileAbsent);
    }

    @Test
    void ofAWriteAndADeleteExactlyOneSucceeds() throws Exception {
        for (int round = 0; round < 25; round++) {
            String id = create(ada.name() + "." + round, NEEDS_KV);
            List<Response> answers = atOnce(List.of(
                    () -> ada.post("/v1/records", Map.of("title", "t", "schema", id, "metadata", Map.of("kv", 1))),
                    () -> ada.delete("/v1/schemas/" + id)));
            boolean written = answers.get(0).status() == 201;

            answers.get(1).expect(written ? 409 : 204);
            ada.get("/v1/schemas/" + id).expect(written ? 200 : 404);
            assertThat(answers.get(0).status()).as("%s", answers.get(0)).isIn(201, 404, 422);
            if (written) {
                assertThat(ada.get("/v1/records/" + answers.get(0).string("/id") + "/schema")
                                .expect(200)
                                .string("/id"))
                        .isEqualTo(id);
            }
        }
    }

    @Test
    void racingRevisionsNeverShareANumber() throws Exception {
        create(ada.name(), true);
        String versions = "/v1/schemas/" + ada.name() + "/versions";
        List<Response> answers = atOnce(IntStream.range(0, 12)
                .<Callable<Response>>mapToObj(
                        racer -> () -> ada.post(versions, Map.of("description", "racer " + racer)))
                .toList());

        assertThat(answers).extracting(Response::status).contains(201).isSubsetOf(201, 409);
        List<String> won = answers.stream()
                .filter(answer -> answer.status() == 201)
                .sorted(Comparator.comparing(answer -> answer.at("/version").asInt()))
                .map(answer -> answer.string("/description"))
                .toList();
        assertThat(ada.get(versions).each("/items", "description").stream().skip(1))
                .isEqualTo(won);
    }

    private static List<Response> atOnce(List<Callable<Response>> calls) throws Exception {
        CyclicBarrier start = new CyclicBarrier(calls.size());
        List<FutureTask<Response>> running = calls.stream()
                .map(call -> new FutureTask<>(() -> {
                    start.await();
                    return call.call();
                }))
                .toList();
        running.forEach(task -> new Thread(task).start());
        List<Response> answers = new ArrayList<>();
        for (FutureTask<Response> task : running) {
            answers.add(task.get());
        }
        return answers;
    }
}
