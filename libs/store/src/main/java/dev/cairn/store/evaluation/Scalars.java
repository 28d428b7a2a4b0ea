package dev.cairn.store.evaluation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;

/** Strings and numbers as searches see them: reduced to what every database can hold. */
public final class Scalars {
    /** Strings are sorted by this many code points. */
    public static final int SORTED_LENGTH = 256;

    private static final int REPLACEMENT = 0xFFFD;

    private Scalars() {}

    public static JsonNode seen(JsonNode scalar) {
        if (scalar.isTextual()) {
            return TextNode.valueOf(seen(scalar.textValue()));
        }
        return scalar.isNumber() ? number(scalar) : scalar;
    }

    /** U+0000 and lone surrogates become U+FFFD. */
    public static String seen(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (isUnstorable(text.charAt(i))) {
                StringBuilder seen = new StringBuilder(text.length());
                text.codePoints().forEach(point -> seen.appendCodePoint(isUnstorable(point) ? REPLACEMENT : point));
                return seen.toString();
            }
        }
        return text;
    }

    public static String sortedPart(String text) {
        int length = Math.min(SORTED_LENGTH, text.codePointCount(0, text.length()));
        return text.substring(0, text.offsetByCodePoints(0, length));
    }

    /** Of two numbers as they are seen, exactly: a double cannot hold every long. */
    public static int compareNumbers(JsonNode one, JsonNode other) {
        if (one.isIntegralNumber() && other.isIntegralNumber()) {
            return Long.compare(one.longValue(), other.longValue());
        }
        int sign = Double.compare(one.doubleValue(), other.doubleValue());
        // Only the longs just below 2^63 round to a double that is not itself seen as a long.
        return sign != 0 ? sign : Boolean.compare(other.isIntegralNumber(), one.isIntegralNumber());
    }

    /** Two dates with a time compare as instants, and any other two strings as text. */
    public static int compareTexts(String one, String other) {
        String instant = TimeText.instant(one);
        String otherInstant = instant == null ? null : TimeText.instant(other);
        return instant != null && otherInstant != null ? instant.compareTo(otherInstant) : compareStrings(one, other);
    }

    /** A date with a time as {@link TimeText#instant}, and any other value as it is. */
    public static JsonNode asInstant(JsonNode value) {
        String instant = value.isTextual() ? TimeText.instant(value.textValue()) : null;
        return instant == null ? value : TextNode.valueOf(instant);
    }

    /** By code point, where {@link String#compareTo} goes by UTF-16 unit. */
    public static int compareStrings(String one, String other) {
        for (int i = 0; i < Math.min(one.length(), other.length()); i++) {
            if (one.charAt(i) != other.charAt(i)) {
                return Integer.compare(one.codePointAt(i), other.codePointAt(i));
            }
        }
        return Integer.compare(one.length(), other.length());
    }

    private static boolean isUnstorable(int point) {
        return point == 0 || (point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE);
    }

    private static JsonNode number(JsonNode number) {
        double nearest = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, number.doubleValue()));
        boolean mayBeRounded = Math.abs(nearest) >= 0x1p53 && !number.isDouble();
        if (mayBeRounded && number.canConvertToLong() && number.canConvertToExactIntegral()) {
            return integer(number.longValue());
        }
        boolean isLong = nearest == Math.rint(nearest) && nearest >= -0x1p63 && nearest < 0x1p63;
        return isLong ? integer((long) nearest) : DoubleNode.valueOf(nearest);
    }

    private static JsonNode integer(long value) {
        return value == (int) value ? IntNode.valueOf((int) value) : LongNode.valueOf(value);
    }
}
