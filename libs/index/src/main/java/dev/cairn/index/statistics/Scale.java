package dev.cairn.index.statistics;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Times;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.evaluation.TimeText;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What kind of value a statistic is about. Either is worked on as a double: a time as microseconds since 1970. */
public enum Scale {
    NUMBER,
    TIME;

    /** NaN for a value of another kind. */
    public double read(JsonNode value) {
        return switch (this) {
            case NUMBER -> value.isNumber() ? value.doubleValue() : Double.NaN;
            case TIME -> value.isTextual() ? TimeText.micros(value.textValue()) : Double.NaN;
        };
    }

    /** Passes over values of another kind. */
    public DoubleStream among(Stream<JsonNode> values) {
        return values.mapToDouble(this::read).filter(number -> !Double.isNaN(number));
    }

    public JsonNode show(double value) {
        return switch (this) {
            case NUMBER -> Scalars.seen(DoubleNode.valueOf(value));
            case TIME -> TextNode.valueOf(Times.format(Instant.EPOCH.plus((long) value, ChronoUnit.MICROS)));
        };
    }
}
