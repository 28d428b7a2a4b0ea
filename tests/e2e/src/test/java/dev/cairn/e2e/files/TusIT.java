package dev.cairn.e2e.files;

import static dev.cairn.e2e.files.Samples.append;
import static dev.cairn.e2e.files.Samples.tus;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TusIT {
    private static final User ADA = Cairn.shared().newUser();
    private static final byte[] BYTES = Samples.bytes(2 << 20);

    private final String record = Samples.newRecord(ADA);
    private final String upload = Samples.startUpload(ADA, record, "raw/scan.h5", BYTES);
    private final String file = "/v1/records/" + record + "/files/raw/scan.h5";

    @Test
    void theServerNamesItsVersionAndExtensions() {
        Response options = Cairn.shared()
                .anonymous()
                .request("OPTIONS", "/v1/uploads")
                .send()
                .expect(204);

        assertThat(options.header("Tus-Extension")).isEqualTo("creation,termination,expiration");
        assertThat(ADA.request("POST", "/v1/uploads").send().expect(412).header("Tus-Version"))
                .isEqualTo("1.0.0");
    }

    @Test
    void theFileAppearsWithTheLastByte() {
        Response first = append(ADA, upload, BYTES, 0, 1000).expect(204);
        assertThat(first.header("Upload-Offset")).isEqualTo("1000");
        assertThat(first.header("Upload-Expires")).endsWith(" GMT");
        ADA.get(file).expect(404);

        append(ADA, upload, BYTES, 500, 1000).expectProblem(409, "conflict");
        tus(ADA, "PATCH", upload)
                .header("Upload-Offset", "1000")
                .body("text/plain", "x")
                .send()
                .expect(415);
        append(ADA, upload, BYTES, 1000, BYTES.length).expect(204);

        assertThat(ADA.get(file).bytes()).isEqualTo(BYTES);
        assertThat(offset()).isEqualTo(BYTES.length);
    }

    @Test
    void whatCameBeforeTheConnectionBrokeIsKept() throws IOException {
        sendHalf("PATCH " + upload);

        await().until(() -> offset() > 0);
        append(ADA, upload, BYTES, offset(), BYTES.length).expect(204);

        assertThat(ADA.get(file).bytes()).isEqualTo(BYTES);
    }

    @Test
    void halfAPutIsNoFile() throws IOException {
        long before = reserved();

        try (Socket socket = open("PUT " + file)) {
            socket.getOutputStream().write(BYTES, 0, BYTES.length / 2);
            await().until(() -> reserved() > before);
        }

        await().until(() -> reserved() == before);
        ADA.get(file).expect(404);
    }

    @Test
    void onlyItsSenderSeesOrEndsAnUpload() {
        tus(Cairn.shared().newUser(), "DELETE", upload).send().expectProblem(404, "not_found");

        tus(ADA, "POST", upload)
                .header("X-HTTP-Method-Override", "DELETE")
                .send()
                .expect(204);

        tus(ADA, "HEAD", upload).send().expect(404);
    }

    private int offset() {
        return Integer.parseInt(tus(ADA, "HEAD", upload).send().expect(200).header("Upload-Offset"));
    }

    private long reserved() {
        return ADA.get("/v1/quotas/" + ADA.name()).at("/reserved").asLong();
    }

    /** Goes away once the service has begun to store the body. */
    private void sendHalf(String request) throws IOException {
        try (Socket socket = open(request)) {
            socket.getOutputStream().write(BYTES, 0, BYTES.length / 2);
            String id = upload.substring(upload.lastIndexOf('/') + 1);
            await().until(() -> {
                try (Stream<Path> blobs = Files.walk(Cairn.shared().folder().resolve("files"))) {
                    return blobs.anyMatch(blob ->
                            blob.toString().contains(id) && blob.toFile().length() > 0);
                } catch (UncheckedIOException sweptMeanwhile) {
                    return false;
                }
            });
        }
    }

    private static Socket open(String request) throws IOException {
        URI server = URI.create(Cairn.shared().url());
        Socket socket = new Socket(server.getHost(), server.getPort());
        String head = String.join(
                "\r\n",
                request + " HTTP/1.1",
                "Host: " + server.getAuthority(),
                "Authorization: Bearer " + ADA.token(),
                "Tus-Resumable: 1.0.0",
                "Upload-Offset: 0",
                "Content-Type: application/offset+octet-stream",
                "Content-Length: " + BYTES.length,
                "\r\n");
        socket.getOutputStream().write(head.getBytes(UTF_8));
        return socket;
    }
}
