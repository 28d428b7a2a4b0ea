package dev.cairn.e2e.schemas;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.TestData;
import dev.cairn.e2e.harness.User;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real schemas, registered by the CLI from their files unchanged, must give their publishers' verdicts. */
class PublishedSchemasIT {
    private final User user = Cairn.shared().newUser();

    @ParameterizedTest
    @CsvSource({
        "draft7, http://json-schema.org/draft-07/schema#, 927",
        "draft2020-12, https://json-schema.org/draft/2020-12/schema, 1299"
    })
    void checkGivesEveryVerdictOfTheTestSuite(String draft, String dialect, int tests) throws IOException {
        Path remotes = TestData.path("json-schema-suite/remotes");
        Map<String, JsonNode> resources = files(remotes).stream()
                .collect(toMap(file -> "http://localhost:1234/" + remotes.relativize(file), PublishedSchemasIT::read));
        int judged = 0;
        for (Path file : files(TestData.path("json-schema-suite/tests/" + draft))) {
            for (JsonNode group : read(file)) {
                Response answer = user.post(
                        "/v1/schemas/check",
                        Map.of(
                                "definition",
                                group.get("schema"),
                                "resources",
                                resources,
                                "dialect",
                                dialect,
                                "assertFormat",
                                false,
                                "instances",
                                group.get("tests")
                                        .valueStream()
                                        .map(test -> test.get("data"))
                                        .toList()));
                List<String> expected = group.get("tests")
                        .valueStream()
                        .map(test -> test.get("valid").asText())
                        .toList();
                assertThat(answer.expect(200).each("/results", "valid"))
                        .as("%s: %s", group.get("description"), answer)
                        .isEqualTo(expected);
                judged += expected.size();
            }
        }
        assertThat(judged).isEqualTo(tests);
    }

    @ParameterizedTest
    @CsvSource({"hca, 8", "stac-1.0.0, 10", "stac-1.1.0-beta.1, 10"})
    void multiFileSchemasGiveTheirPublishersVerdicts(String family, int cases) {
        Path folder = TestData.path("corpora/" + family);
        JsonNode labelled = read(folder.resolve("manifest.json")).get("cases");
        Map<String, String> ids = new HashMap<>();
        for (JsonNode example : labelled) {
            String id = ids.computeIfAbsent(
                    example.get("schema").asText(),
                    file -> user.cli("schema", "create", user.name() + "." + ids.size(), file, "--dir", "schemas")
                            .in(folder)
                            .succeeds()
                            .out()
                            .strip());
            Response verdict = user.post(
                    "/v1/schemas/" + id + "/validate",
                    Map.of(
                            "metadata",
                            read(folder.resolve(example.get("instance").asText()))));
            assertThat(verdict.expect(200).at("/valid"))
                    .as("%s: %s", example, verdict)
                    .isEqualTo(example.get("valid"));
        }
        assertThat(labelled).hasSize(cases);
    }

    @Test
    void nmdcInstancesAreStoredAsRecordsOrRefusedWithPaths() {
        Path folder = TestData.path("corpora/nmdc");
        String whole = user.cli("schema", "create", user.name(), "schemas/nmdc_materialized_patterns.schema.json")
                .in(folder)
                .succeeds()
                .out()
                .strip();
        Map<String, String> ids = new HashMap<>(Map.of("", whole));
        Map<Boolean, Integer> counts = new HashMap<>();
        for (JsonNode example : read(folder.resolve("manifest.json")).get("cases")) {
            String id = ids.computeIfAbsent(
                    example.get("schema").asText().replaceFirst("[^#]*", ""),
                    fragment -> user.post(
                                    "/v1/schemas",
                                    Map.of(
                                            "name",
                                            user.name() + "." + ids.size(),
                                            "definition",
                                            Map.of("$ref", whole + fragment)))
                            .expect(201)
                            .string("/id"));
            storeOrRefuse(id, read(folder.resolve(example.get("instance").asText())), example);
            counts.merge(example.get("valid").asBoolean(), 1, Integer::sum);
        }
        assertThat(counts).isEqualTo(Map.of(true, 161, false, 152));
        assertThat(user.post("/v1/search", Map.of("count", true, "limit", 1, "where", "owner == '" + user.name() + "'"))
                        .at("/count")
                        .asInt())
                .isEqualTo(161);
    }

    private void storeOrRefuse(String schema, JsonNode metadata, JsonNode example) {
        boolean valid = example.get("valid").asBoolean();
        Response verdict = user.post("/v1/schemas/" + schema + "/validate", Map.of("metadata", metadata));
        assertThat(verdict.expect(200).at("/valid").asBoolean())
                .as("%s: %s", example, verdict)
                .isEqualTo(valid);

        Response stored = user.post(
                "/v1/records", Map.of("title", example.get("instance"), "schema", schema, "metadata", metadata));
        // Four of the invalid instances are arrays, which no record can have as its metadata.
        stored.expect(valid ? 201 : metadata.isObject() ? 422 : 400);
        if (!valid) {
            assertThat(stored.each("/errors", "path"))
                    .as("%s", stored)
                    .isNotEmpty()
                    .allMatch(path ->
                            !metadata.at(path.replaceFirst("^/metadata", "")).isMissingNode());
        }
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.toString().endsWith(".json")).toList();
        }
    }

    static JsonNode read(Path file) {
        try {
            return Json.read(Files.readAllBytes(file), JsonNode.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
