package dev.cairn.e2e.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.User;
import dev.cairn.e2e.operations.Collector.Span;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class TracesIT {
    private static final String CALLERS_SPAN = "00000000000000c1";
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static Collector collector;
    private static Cairn cairn;

    private final String trace = UUID.randomUUID().toString().replace("-", "");

    @BeforeAll
    static void start() throws IOException {
        collector = new Collector();
        cairn = Cairn.start(Map.of("CAIRN_TRACES_URL", collector.url(), "QUARKUS_OTEL_BSP_SCHEDULE_DELAY", "PT0.1S"));
    }

    @AfterAll
    static void stop() {
        cairn.close();
        collector.close();
    }

    @Test
    void oneTraceRunsFromTheCallerThroughDataAndSchemaToAuth() {
        User admin = cairn.admin();
        admin.post("/v1/schemas", Map.of("name", "traced", "definition", Map.of("type", "object")))
                .expect(201);
        // The schema service has not seen this key, and so must ask who holds it.
        String key = admin.post("/v1/auth/keys", Map.of("name", "new")).string("/key");

        traced(admin.withToken(key).request("POST", "/v1/records"))
                .json(Map.of("title", "Traced", "schema", "traced", "metadata", Map.of()))
                .send()
                .expect(201);

        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(chainsFrom(CALLERS_SPAN))
                        .contains(List.of(
                                "cairn-data POST /v1/records",
                                "cairn-data gRPC validate",
                                "cairn-schema gRPC validate",
                                "cairn-schema gRPC identify",
                                "cairn-auth gRPC identify")));
        await().atMost(PATIENCE)
                .untilAsserted(
                        () -> assertThat(cairn.service("auth-service").log()).contains(trace));
    }

    @Test
    void nothingThatACallerSentReachesTheCollector() {
        String text = "confidential";
        List<Request> requests = List.of(
                cairn.admin().request("GET", "/v1/records/" + text),
                cairn.admin().request("POST", "/v1/search").json(Map.of("where", text + " ==")),
                cairn.admin().request("GET", "/v1/schemas/" + text),
                cairn.admin().request(text, "/" + text),
                cairn.anonymous().request("GET", "/v1/downloads").query("token", text),
                cairn.anonymous().request("GET", "/v1/auth/device").query("user_code", text));

        for (Request request : requests) {
            Stream.of("User-Agent", "X-Correlation-Id", "X-Forwarded-For").forEach(name -> request.header(name, text));
            traced(request)
                    .header("tracestate", "a=" + text)
                    .header("baggage", "a=" + text)
                    .send();
        }

        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(childrenOf(CALLERS_SPAN)).hasSameSizeAs(requests));
        assertThat(collector.everyByte())
                .contains("GET /v1/records/{ref}")
                .doesNotContainIgnoringCase(text)
                .doesNotContain(cairn.admin().token(), cairn.serviceSecret());
    }

    @Test
    void withoutACollectorNothingIsTraced() {
        Cairn usual = Cairn.shared();
        String id = traced(usual.admin().request("GET", "/v1/records/absent"))
                .send()
                .header("X-Correlation-Id");

        await().atMost(PATIENCE).until(() -> usual.service("data-service").log().contains(id));
        assertThat(usual.service("data-service").log()).doesNotContain(trace, "traceId");
    }

    private Request traced(Request request) {
        return request.header("traceparent", "00-" + trace + "-" + CALLERS_SPAN + "-01");
    }

    private List<Span> childrenOf(String parent) {
        return collector.spans().stream()
                .filter(span -> span.trace().equals(trace) && span.parent().equals(parent))
                .toList();
    }

    /** Every way from a span down to a leaf. */
    private List<List<String>> chainsFrom(String parent) {
        List<Span> children = childrenOf(parent);
        return children.isEmpty()
                ? List.of(List.of())
                : children.stream()
                        .flatMap(child -> chainsFrom(child.id()).stream()
                                .map(rest -> Stream.concat(
                                                Stream.of(child.service() + " " + child.name()), rest.stream())
                                        .toList()))
                        .toList();
    }
}
