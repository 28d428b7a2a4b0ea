package dev.cairn.store.spi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;

/** Strings and numbers as searches see them: reduced to what every database can hold. */
public final class Scalars {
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
