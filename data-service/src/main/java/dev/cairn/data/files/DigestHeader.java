package dev.cairn.data.files;

import dev.cairn.platform.errors.ErrorCode;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** SHA-256 as {@code Repr-Digest} and {@code Content-Digest} carry it, by RFC 9530. */
final class DigestHeader {
    private static final Pattern SHA_256 = Pattern.compile("sha-256=:([A-Za-z0-9+/]{43})=?:");

    private DigestHeader() {}

    static String of(String hex) {
        return "sha-256=:" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(hex)) + ":";
    }

    /** A header that cannot be checked is refused, as its sender would believe that it had been. */
    static @Nullable String parse(List<String> headers) {
        List<String> stated =
                headers.stream().map(DigestHeader::parse).distinct().toList();
        if (stated.size() > 1) {
            throw ErrorCode.MALFORMED.because("The request states two different digests.");
        }
        return stated.isEmpty() ? null : stated.get(0);
    }

    private static String parse(String header) {
        Matcher digest = SHA_256.matcher(header);
        if (!digest.find()) {
            throw ErrorCode.MALFORMED.because("A digest is given as sha-256=:<the 32 bytes in base64>:");
        }
        return HexFormat.of().formatHex(Base64.getDecoder().decode(digest.group(1)));
    }
}
