package dev.cairn.e2e.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.User;
import dev.cairn.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AuditIT {
    private final User ada = Cairn.shared().newUser();

    @Test
    void onlyChangesOfWhoMaySeeASchemaAreAudited() {
        String path = "/v1/schemas/" + ada.name();

        ada.post("/v1/schemas", Map.of("name", ada.name(), "definition", Map.of(), "public", true))
                .expect(201);
        ada.patch(path + ":0", Map.of("description", "Still public")).expect(200);
        ada.patch(path + ":0", Map.of("public", false)).expect(200);

        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(actionsIn("schema-service"))
                        .containsExactly("schema.published", "schema.withdrawn"));
    }

    private List<String> actionsIn(String service) {
        return Cairn.shared()
                .service(service)
                .log()
                .lines()
                .filter(line -> line.contains("\"actor\":\"" + ada.name() + "\"") && line.endsWith("}"))
                .map(line -> Json.parse(line).at("/mdc/action").asText())
                .toList();
    }
}
