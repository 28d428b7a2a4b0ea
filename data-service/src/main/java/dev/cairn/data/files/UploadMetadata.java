package dev.cairn.data.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.data.files.contents.Checksums;
import dev.cairn.data.model.FilePath;
import dev.cairn.platform.errors.ErrorCode;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** The {@code Upload-Metadata} of tus: keys, each with a value in base64. */
final class UploadMetadata {
    private UploadMetadata() {}

    static Uploads.Intent parse(String header, long length) {
        Map<String, byte[]> values = new HashMap<>();
        for (String pair : header.split(",", -1)) {
            String[] parts = pair.strip().split(" ", 2);
            if (values.put(parts[0], decode(parts.length == 1 ? "" : parts[1].strip())) != null) {
                throw ErrorCode.MALFORMED.because("Upload-Metadata has the key '%s' twice.", parts[0]);
            }
        }
        byte[] record = values.get("record");
        byte[] filename = values.get("filename");
        byte[] sha256 = values.get("sha256");
        if (record == null || filename == null) {
            throw ErrorCode.MALFORMED.because(
                    "Upload-Metadata needs 'record' and 'filename', each with a value in base64.");
        }
        return new Uploads.Intent(
                new String(record, UTF_8),
                FilePath.fromUtf8(filename),
                length,
                sha256 == null ? null : Checksums.parse(new String(sha256, UTF_8)));
    }

    private static byte[] decode(String value) {
        try {
            return Base64.getDecoder().decode(value);
        } catch (IllegalArgumentException e) {
            throw ErrorCode.MALFORMED.because("A value in Upload-Metadata is not base64.");
        }
    }
}
