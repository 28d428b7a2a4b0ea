package dev.cairn.e2e.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;

/** Bytes to upload, and a record to upload them to. */
final class Samples {
    private Samples() {}

    static byte[] bytes(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static String newRecord(User user) {
        return user.post("/v1/records", Map.of("title", "Scan")).expect(201).string("/id");
    }

    static Request tus(User user, String method, String path) {
        return user.request(method, path).header("Tus-Resumable", "1.0.0");
    }

    static String startUpload(User user, String record, String filename, byte[] whole) {
        String metadata =
                "record " + base64(record) + ",filename " + base64(filename) + ",sha256 " + base64(sha256(whole));
        return tus(user, "POST", "/v1/uploads")
                .header("Upload-Length", Integer.toString(whole.length))
                .header("Upload-Metadata", metadata)
                .send()
                .expect(201)
                .header("Location");
    }

    static Response append(User user, String upload, byte[] whole, int from, int to) {
        return tus(user, "PATCH", upload)
                .header("Upload-Offset", Integer.toString(from))
                .body("application/offset+octet-stream", Arrays.copyOfRange(whole, from, to))
                .send();
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
