package dev.cairn.schema.jsonschema;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.schema.Draft;
import dev.cairn.json.schema.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs every draft that the copy of the JSON Schema Test Suite in the test data has. */
class ConformanceTest {
    private static final Map<String, Draft> FOLDERS = Map.of(
            "draft4",
            Draft.V4,
            "draft6",
            Draft.V6,
            "draft7",
            Draft.V7,
            "draft2019-09",
            Draft.V2019,
            "draft2020-12",
            Draft.V2020);

    @TestFactory
    Stream<DynamicTest> givesTheVerdictsOfTheTestSuite() throws IOException {
        String data = System.getenv("CAIRN_TEST_DATA");
        assumeTrue(data != null, "CAIRN_TEST_DATA is not set");
        Path suite = Path.of("..").resolve(data).resolve("json-schema-suite");
        Path remotes = suite.resolve("remotes");
        Map<String, JsonNode> resources = files(remotes, Integer.MAX_VALUE).stream()
                .collect(toMap(file -> "http://localhost:1234/" + remotes.relativize(file), ConformanceTest::read));
        return FOLDERS.entrySet().stream()
                .filter(folder -> Files.exists(suite.resolve("tests").resolve(folder.getKey())))
                .map(folder -> dynamicTest(folder.getKey(), () -> {
                    List<String> wrong = new ArrayList<>();
                    List<Path> files = files(suite.resolve("tests").resolve(folder.getKey()), 1);
                    files.forEach(file -> read(file).forEach(group -> run(group, resources, folder.getValue(), wrong)));
                    assertThat(files).isNotEmpty();
                    assertThat(wrong).isEmpty();
                }));
    }

    private static void run(JsonNode group, Map<String, JsonNode> resources, Draft draft, List<String> wrong) {
        JsonSchema.Inspection inspection = JsonSchema.inspect(
                new Sources(group.get("schema"), resources, draft.uri(), false), id -> Optional.empty());
        if (!inspection.faults().isEmpty()) {
            wrong.add(group.get("description") + " " + inspection.faults());
            return;
        }
        for (JsonNode test : group.get("tests")) {
            if (inspection
                            .schema()
                            .validate(test.get("data"), Duration.ofSeconds(30))
                            .isEmpty()
                    != test.get("valid").asBoolean()) {
                wrong.add(group.get("description") + " " + test.get("description"));
            }
        }
    }

    private static List<Path> files(Path folder, int depth) throws IOException {
        try (Stream<Path> all = Files.walk(folder, depth)) {
            return all.filter(file -> file.toString().endsWith(".json")).toList();
        }
    }

    private static JsonNode read(Path file) {
        try {
            return Json.read(Files.readAllBytes(file), JsonNode.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
