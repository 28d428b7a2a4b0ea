package dev.cairn.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.NumericNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A number that is written back as it was spelled: {@code 1e2}, {@code 1.50} and {@code -0} all survive. */
final class SpelledNumber extends NumericNode {
    private static final long serialVersionUID = 1;

    /** The value is not kept beside it, which would double the size of a tree of numbers. */
    private final String spelling;

    SpelledNumber(String spelling) {
        this.spelling = spelling;
    }

    @Override
    public void serialize(JsonGenerator out, SerializerProvider provider) throws IOException {
        out.writeNumber(spelling);
    }

    @Override
    public String asText() {
        return spelling;
    }

    @Override
    public JsonToken asToken() {
        return JsonToken.VALUE_NUMBER_FLOAT;
    }

    @Override
    public JsonParser.NumberType numberType() {
        return JsonParser.NumberType.BIG_DECIMAL;
    }

    @Override
    public boolean isFloatingPointNumber() {
        return true;
    }

    @Override
    public boolean isBigDecimal() {
        return true;
    }

    @Override
    public Number numberValue() {
        return value().numberValue();
    }

    @Override
    public int intValue() {
        return value().intValue();
    }

    @Override
    public long longValue() {
        return value().longValue();
    }

    @Override
    public double doubleValue() {
        return Double.parseDouble(spelling);
    }

    @Override
    public BigDecimal decimalValue() {
        return value().decimalValue();
    }

    @Override
    public BigInteger bigIntegerValue() {
        return value().bigIntegerValue();
    }

    @Override
    public boolean canConvertToInt() {
        return value().canConvertToInt();
    }

    @Override
    public boolean canConvertToLong() {
        return value().canConvertToLong();
    }

    @Override
    public boolean canConvertToExactIntegral() {
        return value().canConvertToExactIntegral();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SpelledNumber number
                && (spelling.equals(number.spelling) || decimalValue().compareTo(number.decimalValue()) == 0);
    }

    @Override
    public int hashCode() {
        return decimalValue().stripTrailingZeros().hashCode();
    }

    private DecimalNode value() {
        return DecimalNode.valueOf(new BigDecimal(spelling));
    }
}
