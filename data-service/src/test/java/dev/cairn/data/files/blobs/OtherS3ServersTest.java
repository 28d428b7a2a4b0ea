package dev.cairn.data.files.blobs;

import static dev.cairn.data.Lab.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.cairn.platform.errors.ErrorCode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Stand-ins for the ways in which other servers differ from S3Proxy. */
class OtherS3ServersTest {
    /** Of "abc", from RFC 1321. */
    private static final String MD5 = "kAFQmDzST7DWlj99KOF/cg==";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    OtherS3ServersTest() throws IOException {}

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aBucketWithObjectLockGetsTheChecksumThatItDemands() {
        BlobStore blobs = on(request -> {
            if (MD5.equals(request.getRequestHeaders().getFirst("Content-MD5"))) {
                answer(request, 200, "");
            } else {
                refuse(request, 400, "InvalidRequest");
            }
        });

        assertThat(blobs.write("key", new ByteArrayInputStream("abc".getBytes(UTF_8))))
                .isEqualTo(3);
    }

    @Test
    void aKeyThatGoogleDoesNotFindIsDeleted() {
        BlobStore blobs = on(request -> refuse(request, 404, "NoSuchKey"));

        assertThatNoException().isThrownBy(() -> blobs.delete("key"));
    }

    @Test
    void nothingIsDeletedFromABucketThatIsNotFound() {
        BlobStore blobs = on(request -> refuse(request, 404, "NoSuchBucket"));

        assertRefused(ErrorCode.UNAVAILABLE, () -> blobs.delete("key"));
    }

    @Test
    void anObjectIsReadThroughAProxyThatAnswersInChunks() throws IOException {
        try (InputStream object =
                on(request -> answer(request, 206, "abc")).read("key", 0).orElseThrow()) {
            assertThat(object).hasContent("abc");
        }
    }

    private BlobStore on(HttpHandler handler) {
        server.createContext("/", handler);
        server.start();
        return S3BlobsTest.open("http://127.0.0.1:" + server.getAddress().getPort(), "any");
    }

    private static void refuse(HttpExchange request, int status, String code) throws IOException {
        answer(request, status, "<Error><Code>" + code + "</Code><Message>No.</Message></Error>");
    }

    private static void answer(HttpExchange request, int status, String body) throws IOException {
        try (request) {
            request.getRequestBody().readAllBytes();
            request.sendResponseHeaders(status, 0);
            request.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
