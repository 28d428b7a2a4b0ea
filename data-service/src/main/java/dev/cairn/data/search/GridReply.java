package dev.cairn.data.search;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.index.statistics.Bins;
import dev.cairn.index.statistics.Scale;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How many records fall in each cell.
 *
 * @param counts by bin of x, and then of y
 */
public record GridReply(Axis x, Axis y, List<List<Long>> counts) {
    /** A bin runs from one edge up to, but not including, the next. There are none if the field has no values. */
    public record Axis(Scale type, List<JsonNode> edges) {
        static final Axis EMPTY = new Axis(Scale.NUMBER, List.of());

        static Axis of(Bins bins) {
            return new Axis(
                    bins.scale(),
                    IntStream.rangeClosed(0, bins.size()).mapToObj(bins::edge).toList());
        }
    }
}
