package dev.cairn.e2e.operations;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsIT {
    private static final Cairn CAIRN = Cairn.shared();
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final User ada = CAIRN.newUser();
    private final String record =
            "/v1/records/" + ada.post("/v1/records", Map.of("title", "Counted")).string("/id");

    @ParameterizedTest
    @ValueSource(strings = {"deploy/monitoring/dashboard.json", "deploy/monitoring/alerts.yaml"})
    void monitoringNamesOnlyMetricsAndEventsThatExist(String file) throws IOException {
        String text = Files.readString(Folders.CHECKOUT.resolve(file));
        List<String> metrics = matches("\\b([a-z]+_\\w+)(?=[{\\[),])", text);
        List<String> events = matches("event=~?\\\\?\"([^\"\\\\]+)", text).stream()
                .flatMap(choice -> Stream.of(choice.split("\\|")))
                .toList();

        await().atMost(PATIENCE).untilAsserted(() -> {
            String served = scrape();
            assertThat(matches("(?m)^(\\w+)", served)).containsAll(metrics);
            assertThat(events)
                    .isNotEmpty()
                    .allSatisfy(event -> assertThat(served).containsPattern("event=\"" + event + "\""));
        });
    }

    @Test
    void theBytesOfFilesAreCounted() {
        double uploaded = bytes("upload");
        double downloaded = bytes("download");

        ada.request("PUT", record + "/files/a")
                .body("application/octet-stream", new byte[300_000])
                .send()
                .expect(201);
        ada.request("GET", record + "/files/a")
                .header("Range", "bytes=0-99999")
                .send()
                .expect(206);

        await().atMost(PATIENCE).untilAsserted(() -> {
            assertThat(bytes("upload") - uploaded).isEqualTo(300_000);
            assertThat(bytes("download") - downloaded).isEqualTo(100_000);
        });
    }

    @Test
    void aStartLogsNoWarning() {
        String starts = Stream.of("auth-service", "schema-service", "data-service")
                .map(name -> CAIRN.service(name).log())
                .map(log -> log.substring(0, log.indexOf(" started in ")))
                .flatMap(String::lines)
                // A slow machine can hold up any thread.
                .filter(line -> !line.contains("BlockedThreadChecker") || line.contains("dev.cairn.store"))
                .collect(joining("\n"));

        assertThat(starts).doesNotContain("\"WARN\"");
    }

    private static double bytes(String direction) {
        String series = "cairn_file_bytes_total\\{direction=\"" + direction + "\",?} (\\S+)";
        return Double.parseDouble(matches(series, scrape()).get(0));
    }

    private static String scrape() {
        return new Request("GET", CAIRN.service("data-service").managementUrl() + "/q/metrics")
                .send()
                .expect(200)
                .text();
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }
}
