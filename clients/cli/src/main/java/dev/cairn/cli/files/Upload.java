package dev.cairn.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.api.Call;
import dev.cairn.cli.api.Reply;
import dev.cairn.cli.errors.CliException;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Sends one file: a small one in one request, a large one by tus, going on from wherever an earlier run stopped. */
final class Upload {
    private static final long RESUMABLE_FROM = 8 << 20;
    private static final long CHUNK_BYTES = 64 << 20;

    private final Api api;
    private final String record;
    private final String path;
    private final Path file;
    private final long size;
    private final String sha256;
    private final LongConsumer position;
    private long confirmed;
    private @Nullable String id;

    Upload(Api api, String record, String path, Path file, LongConsumer position) throws IOException {
        this.api = api;
        this.record = record;
        this.path = path;
        this.file = file;
        this.size = Files.size(file);
        this.sha256 = Checksums.of(file);
        this.position = position;
    }

    String sha256() {
        return sha256;
    }

    /** The server checks the checksum, so a file that changes meanwhile is refused. */
    void run() throws IOException, InterruptedException {
        Retries.repeat(() -> confirmed, size < RESUMABLE_FROM ? this::sendWhole : this::sendRest);
    }

    private void sendWhole() throws IOException {
        String digest = Base64.getEncoder().encodeToString(HexFormat.of().parseHex(sha256));
        try (InputStream content = from(0)) {
            RemoteFile.call(api, "PUT", record, path)
                    .header("Repr-Digest", "sha-256=:" + digest + ":")
                    .body(content, size, "application/octet-stream")
                    .send();
        }
    }

    private void sendRest() throws IOException {
        if (id == null) {
            id = unfinished().orElseGet(this::create);
        }
        confirmed = tus("HEAD").send(Upload::offset);
        while (confirmed < size) {
            confirmed = sendChunk();
        }
    }

    private long sendChunk() throws IOException {
        try (InputStream content = from(confirmed)) {
            return tus("PATCH")
                    .header("Upload-Offset", Long.toString(confirmed))
                    .body(content, Math.min(CHUNK_BYTES, size - confirmed), "application/offset+octet-stream")
                    .send(Upload::offset);
        } catch (ApiException refusal) {
            // The server may have been storing the last bytes of a broken request when it was asked.
            long actual = refusal.status() == 409 ? tus("HEAD").send(Upload::offset) : confirmed;
            if (actual == confirmed) {
                throw refusal;
            }
            return actual;
        }
    }

    /** Uploads of an older state of the file are ended, as they hold quota. */
    private Optional<String> unfinished() {
        List<JsonNode> earlier = api.get("/v1/uploads")
                .query("record", record)
                .items(Long.MAX_VALUE)
                .filter(upload -> upload.path("path").asText().equals(path) && upload.has("sha256"))
                .toList();
        Optional<String> same = Optional.empty();
        for (JsonNode upload : earlier) {
            if (upload.path("sha256").asText().equals(sha256)) {
                same = Optional.of(upload.path("id").asText());
            } else {
                tus(api.delete("/v1/uploads/{}", upload.path("id").asText())).send();
            }
        }
        return same;
    }

    private String create() {
        String metadata = "record " + base64(record) + ",filename " + base64(path) + ",sha256 " + base64(sha256);
        return tus(api.post("/v1/uploads"))
                .header("Upload-Length", Long.toString(size))
                .header("Upload-Metadata", metadata)
                .send()
                .path("id")
                .asText();
    }

    private Call tus(String method) {
        return tus(api.call(method, "/v1/uploads/{}", requireNonNull(id)));
    }

    private static Call tus(Call call) {
        return call.header("Tus-Resumable", "1.0.0");
    }

    private InputStream from(long start) throws IOException {
        FileChannel channel = FileChannel.open(file).position(start);
        return new BufferedInputStream(
                new FilterInputStream(Channels.newInputStream(channel)) {
                    @Override
                    public int read(byte[] buffer, int offset, int length) throws IOException {
                        int read = super.read(buffer, offset, length);
                        if (read < 0 && channel.position() < size) {
                            throw new CliException("The file became shorter while it was being sent.");
                        }
                        position.accept(Math.min(channel.position(), size));
                        return read;
                    }
                },
                Checksums.BUFFER_BYTES);
    }

    private static long offset(Reply reply) {
        return reply.header("Upload-Offset")
                .map(Long::parseLong)
                .orElseThrow(() -> new CliException("The answer has no Upload-Offset. Does a proxy remove it?"));
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
