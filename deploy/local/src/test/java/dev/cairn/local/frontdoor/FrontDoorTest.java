package dev.cairn.local.frontdoor;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Puts a server that misbehaves on demand in the data service's place. The other two are down. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FrontDoorTest {
    private static final Vertx VERTX = Vertx.vertx();
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final CompletableFuture<Void> UPLOAD_BEGAN = new CompletableFuture<>();
    private static final CompletableFuture<Boolean> UPLOAD_SEEMED_WHOLE = new CompletableFuture<>();
    private static final int LARGE = 16 << 20;
    private static FrontDoor door;

    @BeforeAll
    static void open() throws IOException {
        int port = VERTX.createHttpServer()
                .requestHandler(FrontDoorTest::serve)
                .listen(0, Ports.HOST)
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .actualPort();
        Map<Service, Ports> ports = Ports.free();
        ports.put(Service.DATA, new Ports(port, port, port));
        door = FrontDoor.open(0, ports);
    }

    @AfterAll
    static void close() {
        door.close();
        VERTX.close();
    }

    private static void serve(HttpServerRequest request) {
        switch (request.path()) {
            case "/echo" -> request.pipeTo(request.response().setChunked(true));
            case "/refuse" -> request.pause().response().setStatusCode(413).end("too large");
            case "/cut" ->
                request.response()
                        .setChunked(true)
                        .write("half", written -> request.connection().close());
            case "/upload" -> {
                request.body().onComplete(body -> UPLOAD_SEEMED_WHOLE.complete(body.succeeded()));
                UPLOAD_BEGAN.complete(null);
            }
            default -> request.response().end();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/v1/auth,AUTH",
        "/v1/auth/me,AUTH",
        "/.well-known/x,AUTH",
        "/v1/schemas/a:0,SCHEMA",
        "/v1/authors,DATA",
        "/,DATA"
    })
    void routesByWholeSegments(String path, Service service) {
        assertThat(Service.serving(path)).isEqualTo(service);
    }

    @Test
    void streamsABodyOfUnknownLengthBothWays() throws Exception {
        byte[] body = new byte[256 << 10];
        new Random(1).nextBytes(body);
        HttpRequest request = to("/echo")
                .expectContinue(true)
                .PUT(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .build();

        assertThat(CLIENT.send(request, BodyHandlers.ofByteArray()).body()).isEqualTo(body);
    }

    @Test
    void anEarlyRefusalReachesAClientThatSendsEverythingFirst() throws IOException {
        try (Socket socket = connect()) {
            OutputStream out = socket.getOutputStream();
            out.write(("PUT /refuse HTTP/1.1\r\nHost: h\r\nContent-Length: " + LARGE + "\r\n\r\n").getBytes(US_ASCII));
            out.write(new byte[LARGE]);

            assertThat(socket.getInputStream().readNBytes(12))
                    .asString(US_ASCII)
                    .isEqualTo("HTTP/1.1 413");
        }
    }

    @Test
    void whatIsNotHttpGetsAProblem() throws IOException {
        try (Socket socket = connect()) {
            socket.getOutputStream().write("GET / HTTP/1.1\r\nHost: h\r\nIf-Match: a\0b\r\n\r\n".getBytes(US_ASCII));

            assertThat(socket.getInputStream().readAllBytes())
                    .asString(US_ASCII)
                    .startsWith("HTTP/1.1 400")
                    .contains("application/problem+json", "not valid HTTP");
        }
    }

    @Test
    void halfAnAnswerIsNotPassedOffAsWhole() {
        assertThatThrownBy(() -> CLIENT.send(to("/cut").build(), BodyHandlers.ofString()))
                .isInstanceOf(IOException.class);
    }

    @Test
    void halfAnUploadIsNotPassedOffAsWhole() throws Exception {
        try (Socket socket = connect()) {
            socket.getOutputStream()
                    .write("PUT /upload HTTP/1.1\r\nHost: h\r\nTransfer-Encoding: chunked\r\n\r\n4\r\nhalf\r\n"
                            .getBytes(US_ASCII));
            UPLOAD_BEGAN.get();
        }

        assertThat(UPLOAD_SEEMED_WHOLE.get()).isFalse();
    }

    @Test
    void aServiceThatIsDownGetsAProblem() throws Exception {
        HttpRequest request = to("/v1/schemas")
                .header("X-Correlation-Id", "trace-1")
                .POST(BodyPublishers.ofByteArray(new byte[LARGE]))
                .build();

        HttpResponse<String> answer = CLIENT.send(request, BodyHandlers.ofString());

        assertThat(answer.statusCode()).isEqualTo(503);
        assertThat(answer.body()).contains("schema-service is not running", "\"correlationId\":\"trace-1\"");
    }

    @Test
    void isNotReadyUnlessEveryServiceIs() throws Exception {
        HttpResponse<String> answer = CLIENT.send(to("/q/health/ready").build(), BodyHandlers.ofString());

        assertThat(answer.statusCode()).isEqualTo(503);
        assertThat(answer.body())
                .contains("\"auth-service\",\"status\":\"DOWN\"", "\"data-service\",\"status\":\"UP\"");
    }

    private static HttpRequest.Builder to(String path) {
        return HttpRequest.newBuilder(door.url().resolve(path));
    }

    private static Socket connect() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), door.url().getPort());
    }
}
