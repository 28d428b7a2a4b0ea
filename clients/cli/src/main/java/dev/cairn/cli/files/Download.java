package dev.cairn.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.cairn.cli.api.Api;
import dev.cairn.cli.errors.CliException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.function.LongConsumer;

/** Fetches one file into a hidden one beside its place, which a later run continues. It gets its name once verified. */
final class Download {
    private final Api api;
    private final String record;
    private final RemoteFile file;
    private final long size;
    private final Path target;
    private final Path partial;
    private final LongConsumer position;
    private long received;

    Download(Api api, String record, RemoteFile file, Path target, LongConsumer position) {
        this.api = api;
        this.record = record;
        this.file = file;
        this.size = requireNonNull(file.size());
        this.target = target;
        String mark =
                Checksums.of((file.path() + file.sha256()).getBytes(UTF_8)).substring(0, 16);
        this.partial = target.resolveSibling(".cairn-" + mark + ".part");
        this.position = position;
    }

    static boolean isPartial(Path file) {
        return String.valueOf(file.getFileName()).matches("\\.cairn-\\p{XDigit}{16}\\.part");
    }

    boolean isAlreadyThere() throws IOException {
        return Files.isRegularFile(target)
                && Files.size(target) == size
                && Checksums.of(target).equals(file.sha256());
    }

    void run() throws IOException, InterruptedException {
        Files.createDirectories(requireNonNull(target.toAbsolutePath().getParent()));
        String sha256;
        try (FileChannel out = FileChannel.open(partial, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            MessageDigest digest = Checksums.digestOf(partial);
            received = out.size();
            Retries.repeat(() -> received, () -> fetchRest(out, digest));
            sha256 = Checksums.hex(digest);
        }
        if (!sha256.equals(file.sha256())) {
            Files.delete(partial);
            throw new CliException("What arrived has the SHA-256 " + sha256 + ", not " + file.sha256()
                    + ", and was not kept. If that happens again, run 'cairn file verify " + record + "'.");
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    }

    private void fetchRest(FileChannel out, MessageDigest digest) {
        if (received >= size) {
            return;
        }
        long start = received;
        RemoteFile.call(api, "GET", record, file.path())
                .header("Range", "bytes=" + start + "-")
                .header("If-Match", "\"" + file.sha256() + "\"")
                .send(reply -> {
                    InputStream body = reply.body();
                    // The call repeats itself with the same range, and a proxy may ignore the range.
                    body.skipNBytes(reply.status() == 206 ? received - start : received);
                    byte[] buffer = new byte[Checksums.BUFFER_BYTES];
                    for (int read = body.read(buffer); read >= 0; read = body.read(buffer)) {
                        write(out, ByteBuffer.wrap(buffer, 0, read));
                        digest.update(buffer, 0, read);
                        received += read;
                        position.accept(received);
                    }
                    return received;
                });
    }

    /** Unchecked, so that a full disk here is not taken for a fault of the network. */
    private static void write(FileChannel out, ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                out.write(bytes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
