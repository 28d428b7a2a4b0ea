package dev.cairn.schema.evolution;

import dev.cairn.json.schema.Place;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.Stream;

/** A lower limit on a number. An upper limit is a lower one on its negation, with {@code sign} -1. */
record Bound(BigDecimal value, boolean exclusive, int sign) {
    static Stream<Bound> of(Place schema) {
        return Stream.concat(
                of(schema, "minimum", "exclusiveMinimum", 1), of(schema, "maximum", "exclusiveMaximum", -1));
    }

    /** The same limit, for numbers known to be whole. */
    Bound amongIntegers() {
        BigDecimal inside = value.setScale(0, sign > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
        return new Bound(
                exclusive && inside.compareTo(value) == 0 ? inside.add(BigDecimal.valueOf(sign)) : inside, false, sign);
    }

    boolean implies(Bound other) {
        int tighter = sign * value.compareTo(other.value);
        return sign == other.sign && (tighter > 0 || (tighter == 0 && (exclusive || !other.exclusive)));
    }

    boolean admits(BigDecimal number) {
        return new Bound(number, false, sign).implies(this);
    }

    String describe() {
        return (sign > 0 ? exclusive ? "more than " : "at least " : exclusive ? "less than " : "at most ") + value;
    }

    private static Stream<Bound> of(Place schema, String inclusive, String exclusive, int sign) {
        // In draft 4 the exclusive keyword is a flag on the other.
        boolean flagged = schema.node().path(exclusive).booleanValue();
        return Stream.of(inclusive, exclusive)
                .filter(keyword -> schema.keyword(keyword).isNumber())
                .map(keyword ->
                        new Bound(schema.keyword(keyword).decimalValue(), flagged || keyword.equals(exclusive), sign));
    }
}
