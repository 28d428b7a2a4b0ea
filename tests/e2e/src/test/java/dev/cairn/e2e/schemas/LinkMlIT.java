package dev.cairn.e2e.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.TestData;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Cairn against the real LinkML engine. {@code .ci/checks/linkml.sh} installs the engine and runs this. */
class LinkMlIT {
    private static final String TOKEN = "the-engines-token";
    private static final String SCAN = """
            id: https://example.org/scan
            name: scan
            imports: [linkml:types]
            classes:
              Scan:
                attributes:
                  kv: {range: integer, required: true, maximum_value: 300}
            """;

    private static String program;
    private static Path folder;
    private static int port;
    private static Command.Run engine;
    private static Cairn cairn;

    @BeforeAll
    static void start() throws IOException {
        program = System.getenv("CAIRN_TEST_LINKML_ENGINE");
        assumeTrue(program != null, "Set CAIRN_TEST_LINKML_ENGINE to the cairn-linkml-engine command");
        folder = Folders.scratch("linkml");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        startEngine();
        cairn = Cairn.start(Map.of(
                "CAIRN_ENGINES_LINKML_URL",
                "http://127.0.0.1:" + port,
                "CAIRN_ENGINES_LINKML_TOKEN",
                TOKEN,
                "CAIRN_ENGINES_LINKML_REMOTE_NAME",
                "LinkML",
                "CAIRN_ENGINES_LINKML_REQUEST_TIMEOUT",
                "PT60S"));
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(engine).ifPresent(run -> run.process().destroy());
        Optional.ofNullable(cairn).ifPresent(Cairn::close);
    }

    private static void startEngine() {
        engine = Command.of(program, "--port", Integer.toString(port))
                .in(folder)
                .env("LINKML_ENGINE_TOKEN", TOKEN)
                .start();
        engine.awaitOutput("Uvicorn running");
    }

    private static Request direct(String method, String path) {
        return new Request(method, "http://127.0.0.1:" + port + path).header("Authorization", "Bearer " + TOKEN);
    }

    private static Response write(User user, int kv) {
        return user.request("POST", "/v1/records")
                .header("X-Correlation-Id", "scan-" + kv)
                .json(Map.of("title", "At " + kv, "schema", user.name(), "metadata", Map.of("kv", kv)))
                .send();
    }

    private static User userWithScanSchema() {
        User user = cairn.newUser();
        user.post("/v1/schemas", Map.of("name", user.name(), "engine", "linkml", "definition", SCAN))
                .expect(201);
        return user;
    }

    @Test
    void thePublishedExampleGivesItsPublishersVerdicts() {
        Path family = TestData.path("corpora/linkml-personinfo");
        User user = cairn.newUser();
        user.cli("schema", "create", "personinfo", "schemas/personinfo.yaml", "--engine", "linkml")
                .in(family)
                .succeeds();
        assertThat(PublishedSchemasIT.read(family.resolve("manifest.json")).get("cases"))
                .hasSize(3)
                .allSatisfy(example -> user.post(
                                "/v1/records",
                                Map.of(
                                        "title",
                                        "t",
                                        "schema",
                                        "personinfo",
                                        "metadata",
                                        PublishedSchemasIT.read(family.resolve(
                                                example.get("instance").asText()))))
                        .expect(example.get("valid").asBoolean() ? 201 : 422));
    }

    @Test
    void recordsAreJudgedWithPathsAndDraftsTriedOnThem() {
        User user = userWithScanSchema();
        write(user, 200).expect(201);
        assertThat(write(user, 400).expect(422).string("/errors/0/path")).endsWith("/kv");
        engine.awaitOutput("\"correlationId\": \"scan-400\"");
        assertThat(user.cli("schema", "revise", user.name(), "-", "--dry-run")
                        .stdin(SCAN.replace("300", "100"))
                        .succeeds()
                        .out())
                .contains("(backward): unknown", "1 would fail");
    }

    @Test
    void theEngineServesTheWholeContract() {
        User user = userWithScanSchema();
        String path = "/schemas/" + user.name() + ":0";
        assertThat(direct("GET", path).send().expect(200).string("/engine")).isEqualTo("LinkML");
        new Request("GET", "http://127.0.0.1:" + port + path).send().expect(401);
        assertThat(direct("PATCH", path)
                        .json(Map.of("description", "new"))
                        .send()
                        .expect(200)
                        .string("/content"))
                .isEqualTo(SCAN);
        direct("POST", path + "/validate")
                .json(Map.of("metadata_format", "yaml", "engine", "linkml", "content", "kv: 1"))
                .send()
                .expect(200);
        direct("POST", path + "/validate").json(Map.of("content", "{}")).send().expect(400);
        user.patch("/v1" + path, Map.of("definition", "classes: [")).expectProblem(422, "invalid");
        user.delete("/v1" + path).expect(204);
        direct("GET", path).send().expect(404);
    }

    @Test
    void whileTheEngineIsDownNothingIsCalledValidOrStored() {
        User user = userWithScanSchema();
        engine.process().destroyForcibly();
        engine.exitCode();
        try {
            write(user, 200).expectProblem(503, "unavailable");
            user.post("/v1/schemas/" + user.name() + "/versions", Map.of()).expectProblem(503, "unavailable");
            assertThat(user.get("/v1/schemas/" + user.name())
                            .expect(200)
                            .at("/version")
                            .asInt())
                    .isZero();
        } finally {
            startEngine();
        }
        write(user, 200).expect(201);
    }
}
