package dev.cairn.platform.http;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.platform.Configured;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LoadSheddingTest {
    private final Vertx vertx = Vertx.vertx();
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final CompletableFuture<RoutingContext> held = new CompletableFuture<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private int port;

    @BeforeEach
    void serveOneRequestAtATime() {
        LoadShedding shedding = new LoadShedding(
                Configured.with(TrafficSettings.class, Map.of("cairn.admission.concurrent-requests", "1")));
        Router router = Router.router(vertx);
        router.route().handler(shedding::admit);
        router.route("/slow").handler(request -> {
            request.addEndHandler(end -> ended.complete(true));
            held.complete(request);
        });
        router.route("/moved").handler(request -> request.reroute("/quick"));
        router.route("/quick").handler(request -> request.end("done"));
        port = vertx.createHttpServer()
                .requestHandler(router)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
    }

    @AfterEach
    void stop() {
        vertx.close();
    }

    @Test
    void aRequestTooManyIsToldToComeBackAndIsServedOnceTheOtherHasHungUp() throws Exception {
        try (Socket slow = new Socket(InetAddress.getLoopbackAddress(), port)) {
            slow.getOutputStream().write("GET /slow HTTP/1.1\r\nHost: cairn\r\n\r\n".getBytes(US_ASCII));
            held.get();
            HttpResponse<String> shed = post("/quick");
            assertThat(shed.statusCode()).isEqualTo(503);
            assertThat(shed.headers().firstValue("Retry-After")).contains("1");
            assertThat(shed.body()).contains("unavailable", "too busy");
        }
        ended.get();
        assertThat(post("/quick").body()).isEqualTo("done");
    }

    @Test
    void eachRequestTakesOnePlaceAndGivesItBack() throws Exception {
        for (int i = 0; i < 3; i++) {
            assertThat(post("/moved").body()).isEqualTo("done");
        }
    }

    private HttpResponse<String> post(String path) throws IOException, InterruptedException {
        return client.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .POST(HttpRequest.BodyPublishers.ofString("{}"))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
