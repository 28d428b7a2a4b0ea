package dev.cairn.store.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.HexFormat;

/**
 * The short ASCII strings under which a document is indexed: a hash of a path, a letter for the type, and hexadecimal
 * digits that sort as the values do. So one index serves equality and ranges on every path. Different values may share a
 * term, which costs only time, as each candidate is then tested. This is a stored format.
 */
public final class Terms {
    /** The only term of a document that would have too many. Such a document is a candidate in every search. */
    public static final String UNINDEXED = "_";

    /** Sorts after every digit, so that {@code prefix + END} bounds all the terms that start with the prefix. */
    public static final String END = "g";

    /** The length of a path's hash and the letter of a type. */
    public static final int TYPE_LENGTH = 5;

    private static final int STRING_BYTES = 20;
    private static final int NUMBER_DIGITS = 12;
    private static final long FNV_OFFSET = 0xcbf29ce484222325L;
    private static final long FNV_PRIME = 0x100000001b3L;
    private static final String HASH_ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz+/";
    private static final HexFormat HEX = HexFormat.of();

    private Terms() {}

    /** A path, in which all the elements of an array are one step. */
    public record Place(long hash) {
        public static final Place ROOT = new Place(FNV_OFFSET);

        public Place key(String name) {
            return new Place(Terms.hash((hash ^ 0x10000) * FNV_PRIME, name));
        }

        public Place elements() {
            return new Place((hash ^ 0x20000) * FNV_PRIME);
        }

        /** What all the terms of this place start with. */
        public String prefix() {
            return spell(hash, TYPE_LENGTH - 1);
        }
    }

    /**
     * The term of a value, in two parts.
     *
     * @param ordered sorts as the value does
     * @param rest is empty if {@code ordered} stands for this value alone
     */
    public record Term(String ordered, String rest) {
        public String text() {
            return ordered + rest;
        }
    }

    /** The value must be as {@link Scalars} sees it. */
    public static Term of(Place place, JsonNode value) {
        String prefix = ofType(place, value);
        if (value.isTextual()) {
            return string(prefix, value.textValue());
        }
        if (value.isNumber()) {
            return number(prefix, value.doubleValue());
        }
        return new Term(value.isBoolean() ? prefix + (value.booleanValue() ? "1" : "0") : prefix, "");
    }

    /** What the terms of all values of this one's type start with. */
    public static String ofType(Place place, JsonNode value) {
        return place.prefix()
                + switch (value.getNodeType()) {
                    case ARRAY -> 'a';
                    case BOOLEAN -> 'b';
                    case NUMBER -> 'c';
                    case OBJECT -> 'd';
                    case STRING -> 'e';
                    case NULL, MISSING, BINARY, POJO -> 'f';
                };
    }

    /** Whether this is, or starts, the term of a number or a string. */
    public static boolean isOrdered(String term) {
        return !term.startsWith(UNINDEXED)
                && (term.startsWith("c", TYPE_LENGTH - 1) || term.startsWith("e", TYPE_LENGTH - 1));
    }

    /** A value of the same type as, and close to, the one behind an ordered term. */
    public static JsonNode valueNear(String term) {
        String digits = term.substring(TYPE_LENGTH);
        if (term.charAt(TYPE_LENGTH - 1) == 'e') {
            byte[] utf8 = HEX.parseHex(digits, 0, Math.min(digits.length(), 2 * STRING_BYTES));
            return TextNode.valueOf(new String(utf8, UTF_8));
        }
        long ordered = HexFormat.fromHexDigitsToLong(digits) << (Long.SIZE - 4 * digits.length());
        return DoubleNode.valueOf(Double.longBitsToDouble(ordered < 0 ? ordered ^ Long.MIN_VALUE : ~ordered));
    }

    public static String ofStem(String stem) {
        return "_" + spell(hash(FNV_OFFSET, stem), 6);
    }

    private static Term string(String prefix, String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        String ordered = prefix + HEX.formatHex(utf8, 0, Math.min(utf8.length, STRING_BYTES));
        return new Term(ordered, utf8.length < STRING_BYTES ? "" : HEX.toHexDigits(mix(hash(FNV_OFFSET, text)), 6));
    }

    private static Term number(String prefix, double number) {
        long bits = Double.doubleToLongBits(number);
        String digits = HEX.toHexDigits(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE);
        int length = digits.length();
        while (digits.charAt(length - 1) == '0') {
            length--;
        }
        return length <= NUMBER_DIGITS && Math.abs(number) < 0x1p53
                ? new Term(prefix + digits.substring(0, length), "")
                : new Term(prefix + digits.substring(0, NUMBER_DIGITS), "1");
    }

    private static long hash(long seed, String text) {
        long hash = seed;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * FNV_PRIME;
        }
        return hash;
    }

    private static long mix(long hash) {
        return ((hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L) >>> 24;
    }

    private static String spell(long hash, int length) {
        long bits = mix(hash);
        char[] letters = new char[length];
        for (int i = 0; i < length; i++) {
            letters[i] = HASH_ALPHABET.charAt((int) (bits >>> (6 * i)) & 63);
        }
        return new String(letters);
    }
}
