package dev.cairn.cli.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Scanner;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** How a file's bytes are text. What the file marks comes first, then what the user says, then what the bytes allow. */
public record Encoding(Charset charset) {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final char BYTE_ORDER_MARK = 0xfeff;
    /** Half of a surrogate pair, which no well-formed text holds alone. */
    private static final char UNDECODABLE = 0xdfff;
    /** Western text has no such runs of accented letters, nor symbols inside words. Other code pages read so do. */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[^\\x00-\\x7f]{4}|\\ufffd|\\p{L}[¹³£¥¿±¶¼¾ˆ‡†ƒ¤¦¨¬¯¸˜„]\\p{Ll}");

    /** Bytes that can be read more than once. */
    public interface Bytes {
        InputStream open() throws IOException;
    }

    /** Windows-1252 is the one guess, and it is told to {@code notes} with a word to check it by. */
    public static Encoding of(String name, Bytes bytes, Optional<Charset> given, Consumer<String> notes)
            throws IOException {
        Optional<Charset> known;
        try (InputStream in = bytes.open()) {
            known = marked(HexFormat.of().formatHex(in.readNBytes(4))).or(() -> given);
        }
        if (known.isPresent() || !isLegacy(bytes)) {
            return new Encoding(known.orElse(UTF_8));
        }
        notes.accept(name + " is not UTF-8, and is read as Windows-1252, as in " + westernSample(name, bytes)
                + ". If that is wrong, give --encoding.");
        return new Encoding(WINDOWS_1252);
    }

    /** Reads on past bytes that it cannot decode, and leaves a mark that {@link #fault} finds. */
    public BufferedReader reader(InputStream bytes) throws IOException {
        CharsetDecoder decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODABLE));
        BufferedReader text = new BufferedReader(new InputStreamReader(bytes, decoder));
        do {
            text.mark(1);
        } while (text.read() == BYTE_ORDER_MARK);
        text.reset();
        return text;
    }

    /** What is wrong with text that came from {@link #reader}, if anything is. */
    public Optional<String> fault(String text) {
        return text.indexOf(UNDECODABLE) >= 0 && text.codePoints().anyMatch(c -> c == UNDECODABLE)
                ? Optional.of("the text is not " + charset + " like the rest of the file; save it all as UTF-8")
                : Optional.empty();
    }

    /** Refuses the text, naming the line, if any of it cannot be decoded. */
    public void requireDecodable(String name, Bytes bytes) throws IOException {
        try (BufferedReader text = reader(bytes.open())) {
            long line = 1;
            int previous = 0;
            char[] chunk = new char[8192];
            for (int length = text.read(chunk); length > 0; length = text.read(chunk)) {
                for (int i = 0; i < length; previous = chunk[i++]) {
                    if (chunk[i] == '\n') {
                        line++;
                    } else if (chunk[i] == UNDECODABLE && !Character.isHighSurrogate((char) previous)) {
                        throw new UnreadableException(
                                name, line, fault(String.valueOf(UNDECODABLE)).orElseThrow());
                    }
                }
            }
        }
    }

    private static Optional<Charset> marked(String start) {
        if (start.matches("0000feff|000000..")) {
            return Optional.of(Charset.forName("UTF-32BE"));
        } else if (start.matches("fffe0000|..000000")) {
            return Optional.of(Charset.forName("UTF-32LE"));
        } else if (start.matches("(feff|00..).*")) {
            return Optional.of(UTF_16BE);
        } else if (start.matches("(fffe|..00).*")) {
            return Optional.of(UTF_16LE);
        }
        return start.startsWith("efbbbf") ? Optional.of(UTF_8) : Optional.empty();
    }

    /** One well-formed character beyond ASCII makes it UTF-8, damaged or not: code pages hardly ever spell one. */
    private static boolean isLegacy(Bytes bytes) throws IOException {
        boolean undecodable = false;
        try (Reader text = new Encoding(UTF_8).reader(bytes.open())) {
            char[] chunk = new char[8192];
            for (int length = text.read(chunk); length > 0; length = text.read(chunk)) {
                for (int i = 0; i < length; i++) {
                    if (chunk[i] == UNDECODABLE) {
                        undecodable = true;
                    } else if (chunk[i] > 0x7f) {
                        return false;
                    }
                }
            }
        }
        return undecodable;
    }

    private static String westernSample(String name, Bytes bytes) throws IOException {
        String sample = "";
        try (Reader text = new InputStreamReader(bytes.open(), WINDOWS_1252);
                Scanner words = new Scanner(text).useDelimiter("[ \\t\\r,;\"]+|(?=\\n)")) {
            for (long line = 1; words.hasNext(); ) {
                String word = words.next();
                line += word.startsWith("\n") ? 1 : 0;
                if (word.chars().allMatch(c -> c < 0x80)) {
                    continue;
                } else if (NOT_WESTERN.matcher(word).find()) {
                    throw new UnreadableException(
                            name,
                            line,
                            "the text is neither Unicode nor Windows-1252; save it as UTF-8, or give --encoding");
                }
                sample = sample.isEmpty() ? "'" + word.strip() + "' on line " + line : sample;
            }
        }
        return sample;
    }
}
