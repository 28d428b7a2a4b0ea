package dev.cairn.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;

/** Reads UTF-8 and UTF-16 as editors save them, with or without a byte-order mark. */
public final class Unicode {
    private static final char BYTE_ORDER_MARK = 0xfeff;
    /** Half of a surrogate pair, which no well-formed text holds alone. */
    private static final char UNDECODABLE = 0xdfff;

    private Unicode() {}

    /** Reading throws {@link java.nio.charset.CharacterCodingException} rather than replace a byte it cannot decode. */
    public static BufferedReader reader(InputStream bytes) throws IOException {
        return reader(bytes, CodingErrorAction.REPORT);
    }

    /** Reads on past bytes that it cannot decode, and leaves a mark that {@link #hasUndecodable} finds. */
    public static BufferedReader markingReader(InputStream bytes) throws IOException {
        return reader(bytes, CodingErrorAction.REPLACE);
    }

    public static boolean hasUndecodable(String text) {
        return text.indexOf(UNDECODABLE) >= 0 && text.codePoints().anyMatch(c -> c == UNDECODABLE);
    }

    private static BufferedReader reader(InputStream bytes, CodingErrorAction onFault) throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes, 2);
        byte[] start = in.readNBytes(2);
        in.unread(start);
        CharsetDecoder decoder =
                charset(start).newDecoder().onMalformedInput(onFault).replaceWith(String.valueOf(UNDECODABLE));
        BufferedReader text = new BufferedReader(new InputStreamReader(in, decoder));
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
            text.reset();
        }
        return text;
    }

    private static Charset charset(byte[] start) {
        if (start.length < 2) {
            return UTF_8;
        } else if (start[0] == 0 || (start[0] == (byte) 0xfe && start[1] == (byte) 0xff)) {
            return UTF_16BE;
        } else if (start[1] == 0 || (start[0] == (byte) 0xff && start[1] == (byte) 0xfe)) {
            return UTF_16LE;
        }
        return UTF_8;
    }
}
