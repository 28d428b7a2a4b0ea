package dev.cairn.store.spi;

/** Escapes, reversibly and in order, the characters of a key that a database's strings cannot hold. */
public final class Keys {
    /** Stands before U+0000 and itself. */
    private static final char LOW = 1;

    /** Stands before a lone surrogate and itself. */
    private static final char HIGH = Character.MIN_SURROGATE - 1;

    private static final int RADIX = 64;

    private Keys() {}

    public static String escape(String key) {
        if (isPlain(key)) {
            return key;
        }
        StringBuilder escaped = new StringBuilder(key.length());
        key.codePoints().forEach(point -> {
            if (point <= LOW) {
                escaped.append(LOW).append((char) ('0' + point));
            } else if (point >= HIGH && point <= Character.MAX_SURROGATE) {
                int offset = point - HIGH;
                escaped.append(HIGH).append((char) ('0' + offset / RADIX)).append((char) ('0' + offset % RADIX));
            } else {
                escaped.appendCodePoint(point);
            }
        });
        return escaped.toString();
    }

    public static String unescape(String escaped) {
        if (isPlain(escaped)) {
            return escaped;
        }
        StringBuilder key = new StringBuilder(escaped.length());
        int at = 0;
        while (at < escaped.length()) {
            char next = escaped.charAt(at++);
            if (next == LOW) {
                key.append((char) (escaped.charAt(at++) - '0'));
            } else if (next == HIGH) {
                key.append((char) (HIGH + (escaped.charAt(at) - '0') * RADIX + (escaped.charAt(at + 1) - '0')));
                at += 2;
            } else {
                key.append(next);
            }
        }
        return key.toString();
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= LOW || text.charAt(i) >= HIGH) {
                return false;
            }
        }
        return true;
    }
}
