package dev.cairn.index.lucene;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.query.Filter;
import java.util.Arrays;
import org.apache.lucene.util.BytesRef;

/** The encoded {@link Values} from one up to, but not including, another. */
record Range(BytesRef from, BytesRef to) {
    static final Range SCALARS = new Range(Values.only(Values.NULL), Values.only(Values.END));
    static final Range NUMBERS = startingWith(Values.only(Values.NUMBER));

    /** A time starts with a digit. */
    static final Range TIMES = new Range(Values.string("0"), Values.string(":"));

    static Range strings(String prefix) {
        return startingWith(Values.string(prefix));
    }

    /** Those that compare so with a number or a string. */
    static Range of(Filter.Comparison comparison, JsonNode scalar) {
        Range type = scalar.isNumber() ? NUMBERS : strings("");
        BytesRef at = Values.encode(scalar);
        BytesRef beyond = new BytesRef(Arrays.copyOf(at.bytes, at.length + 1));
        return switch (comparison) {
            case EQUAL -> new Range(at, beyond);
            case LESS -> new Range(type.from, at);
            case AT_MOST -> new Range(type.from, beyond);
            case GREATER -> new Range(beyond, type.to);
            case AT_LEAST -> new Range(at, type.to);
        };
    }

    Range within(Range other) {
        return new Range(
                from.compareTo(other.from) > 0 ? from : other.from, to.compareTo(other.to) < 0 ? to : other.to);
    }

    boolean holds(BytesRef value) {
        return from.compareTo(value) <= 0 && value.compareTo(to) < 0;
    }

    /** The last byte of a type or of UTF-8 is never 0xFF, so it has a next. */
    private static Range startingWith(BytesRef prefix) {
        BytesRef after = BytesRef.deepCopyOf(prefix);
        after.bytes[after.length - 1]++;
        return new Range(prefix, after);
    }
}
