package dev.cairn.data.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.stream.IntStream;

/** A file's place in its record. It is safe to resolve against any folder, and is never part of a blob's key. */
public record FilePath(@JsonValue String text) {
    private static final int MAX_BYTES = 1024;
    private static final int MAX_NAME_BYTES = 255;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public FilePath {
        if (text.codePoints().anyMatch(FilePath::isUnsafe)) {
            throw refused("has no backslash or control character");
        } else if (text.getBytes(UTF_8).length > MAX_BYTES) {
            throw refused("has at most " + MAX_BYTES + " bytes");
        }
        for (String name : text.split("/", -1)) {
            if (name.isEmpty() || name.equals(".") || name.equals("..")) {
                throw refused("is names with one slash between them, none of them empty, '.' or '..'");
            } else if (name.getBytes(UTF_8).length > MAX_NAME_BYTES) {
                throw refused("has names of at most " + MAX_NAME_BYTES + " bytes");
            }
        }
    }

    /** From a URL's path as it was sent, one character for each byte. A plus sign is itself. */
    public static FilePath fromUrl(String escaped) {
        try {
            return fromUtf8(
                    URLDecoder.decode(escaped.replace("+", "%2B"), ISO_8859_1).getBytes(ISO_8859_1));
        } catch (IllegalArgumentException e) {
            throw refused("has %25 for a percent sign");
        }
    }

    public static FilePath fromUtf8(byte[] bytes) {
        try {
            return new FilePath(
                    UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException e) {
            throw refused("is in UTF-8");
        }
    }

    public String name() {
        return text.substring(text.lastIndexOf('/') + 1);
    }

    /** Every folder on the way to it. */
    List<FilePath> folders() {
        return IntStream.range(0, text.length())
                .filter(at -> text.charAt(at) == '/')
                .mapToObj(at -> new FilePath(text.substring(0, at)))
                .toList();
    }

    public String escaped() {
        return URLEncoder.encode(text, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%2F", "/");
    }

    /** A path can be longer than a key. */
    public String keyIn(String record) {
        return key(record, text);
    }

    static String key(String record, String path) {
        return record + ":" + Hashes.sha256(path).substring(0, 32);
    }

    @Override
    public String toString() {
        return text;
    }

    private static boolean isUnsafe(int character) {
        return character == '\\'
                || Character.isISOControl(character)
                || Character.getType(character) == Character.SURROGATE;
    }

    private static Refusal refused(String rule) {
        return ErrorCode.MALFORMED.because("A file's path %s, as in raw/scan-1.h5.", rule);
    }
}
