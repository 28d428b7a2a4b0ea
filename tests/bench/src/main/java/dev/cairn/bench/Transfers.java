package dev.cairn.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.EntityTemplate;

/** A large file up and down, beside a plain copy. Each of the three hashes the bytes once, and ends with them on disk. */
final class Transfers {
    private static final int BLOCK = 1 << 20;
    private static final int BLOCKS = 1024;
    private static final int ROUNDS = 5;

    private final Http http;
    private final Path source;
    private final Path copy;
    private final String address;

    private interface Transfer {
        /** Gives the SHA-256 of what arrived. */
        String run() throws IOException;
    }

    Transfers(Facility facility, Path folder) {
        http = facility.instrument.http();
        source = folder.resolve("frames.bin");
        copy = folder.resolve("copy.bin");
        JsonNode record =
                http.post("/v1/records", Map.of("title", "Frames", "collection", facility.addCollection("Files")));
        address = "/v1/records/" + record.path("id").asText() + "/files/frames.bin";
    }

    void measure(long seed, Report report) throws IOException {
        writeSource(new SplittableRandom(seed));
        String sha256 = copy();
        double floor = speed(this::copy, sha256);
        report.put("Copying and hashing 1 GiB", Report.number(floor) + " MB/s");
        report.put("Upload", beside(floor, speed(this::upload, sha256)));
        report.put(
                "Download",
                beside(floor, speed(() -> http.send("GET", address, null, body -> save(body.getContent())), sha256)));
        Files.delete(source);
        Files.delete(copy);
    }

    private static String beside(double floor, double speed) {
        return Report.number(speed) + " MB/s, " + Math.round(100 * speed / floor) + "% of that";
    }

    /** The median, in megabytes a second. */
    private double speed(Transfer transfer, String sha256) {
        Load.Timings timings = Load.each(ROUNDS, 1, round -> {
            try {
                Verify.that(transfer.run().equals(sha256), "the same bytes", address);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return (double) BLOCK * BLOCKS / 1000 / timings.percentile(50);
    }

    private void writeSource(SplittableRandom random) throws IOException {
        byte[] block = new byte[BLOCK];
        try (OutputStream out = Files.newOutputStream(source)) {
            for (int i = 0; i < BLOCKS; i++) {
                random.nextBytes(block);
                out.write(block);
            }
        }
    }

    private String copy() throws IOException {
        try (InputStream in = Files.newInputStream(source)) {
            return save(in);
        }
    }

    private String upload() throws IOException {
        EntityTemplate body =
                new EntityTemplate(Files.size(source), ContentType.APPLICATION_OCTET_STREAM, null, out -> {
                    try (InputStream in = Files.newInputStream(source)) {
                        byte[] block = new byte[BLOCK];
                        for (int read = in.read(block); read > 0; read = in.read(block)) {
                            out.write(block, 0, read);
                        }
                    }
                });
        return http.send("PUT", address, body, Http::json).path("sha256").asText();
    }

    private String save(InputStream in) throws IOException {
        try (FileOutputStream out = new FileOutputStream(copy.toFile())) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] block = new byte[BLOCK];
            for (int read = in.readNBytes(block, 0, BLOCK); read > 0; read = in.readNBytes(block, 0, BLOCK)) {
                digest.update(block, 0, read);
                out.write(block, 0, read);
            }
            out.getFD().sync();
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
