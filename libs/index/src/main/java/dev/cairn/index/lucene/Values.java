package dev.cairn.index.lucene;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.store.evaluation.Scalars;
import java.nio.ByteBuffer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.NumericUtils;

/** Scalars as bytes that sort as they do: a byte for the type, then the value. This is a stored format. */
final class Values {
    static final byte NULL = 1;
    static final byte FALSE = 2;
    static final byte TRUE = 3;
    static final byte NUMBER = 4;
    static final byte STRING = 5;

    /** Sorts after every scalar. */
    static final byte END = 6;

    private static final int NUMBER_BYTES = 1 + Long.BYTES + Short.BYTES;

    /** Facts about a place in a document, which are in the postings only. */
    enum Mark {
        ARRAY,
        OBJECT,
        /** It has a value that is not in the index: a long string, or one of too many. */
        UNINDEXED,
        /** It has one value several times, which the index holds once. */
        REPEATED,
        /** On a top-level field: it is so large that the index has only its beginning. */
        CUT_SHORT,
        /** Its strings are dates with a time. */
        INSTANT;

        @SuppressWarnings("EnumOrdinal")
        BytesRef bytes() {
            return only((byte) (END + ordinal()));
        }
    }

    private Values() {}

    static BytesRef only(byte type) {
        return new BytesRef(new byte[] {type});
    }

    /** The scalar must be as searches see it. */
    static BytesRef encode(JsonNode scalar) {
        if (scalar.isTextual()) {
            return string(scalar.textValue());
        } else if (scalar.isNumber()) {
            return number(scalar);
        }
        return only(scalar.isNull() ? NULL : scalar.booleanValue() ? TRUE : FALSE);
    }

    static BytesRef string(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        return new BytesRef(
                ByteBuffer.allocate(1 + utf8.length).put(STRING).put(utf8).array());
    }

    /** The nearest double, then how far a long is from it. */
    private static BytesRef number(JsonNode number) {
        double nearest = number.doubleValue();
        long rest = number.isIntegralNumber() ? number.longValue() - wrapped(nearest) : 0;
        byte[] bytes = new byte[NUMBER_BYTES];
        bytes[0] = NUMBER;
        NumericUtils.longToSortableBytes(NumericUtils.doubleToSortableLong(nearest), bytes, 1);
        ByteBuffer.wrap(bytes).putShort(1 + Long.BYTES, (short) (rest ^ Short.MIN_VALUE));
        return new BytesRef(bytes);
    }

    static JsonNode decode(BytesRef value) {
        return switch (value.bytes[value.offset]) {
            case NULL -> NullNode.getInstance();
            case FALSE -> BooleanNode.FALSE;
            case TRUE -> BooleanNode.TRUE;
            case NUMBER -> {
                int rest = ByteBuffer.wrap(value.bytes).getShort(value.offset + 1 + Long.BYTES) ^ Short.MIN_VALUE;
                yield Scalars.seen(
                        rest == 0
                                ? DoubleNode.valueOf(nearest(value))
                                : LongNode.valueOf(wrapped(nearest(value)) + rest));
            }
            default -> TextNode.valueOf(new String(value.bytes, value.offset + 1, value.length - 1, UTF_8));
        };
    }

    static double nearest(BytesRef number) {
        return NumericUtils.sortableLongToDouble(NumericUtils.sortableBytesToLong(number.bytes, number.offset + 1));
    }

    /** The greatest longs round to 2^63, which is one more than a cast gives. */
    private static long wrapped(double whole) {
        return (long) whole + (whole >= 0x1p63 ? 1 : 0);
    }
}
