package dev.cairn.data.search;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.index.statistics.Scale;
import dev.cairn.index.statistics.Tally;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Figures over a field's numbers or, if it has none, over its times. One that does not exist is left out.
 *
 * @param count of those values, each element of an array by itself
 * @param moreGroups true if rarer values of the grouping field have been left out
 * @param approximate the names of the figures that are not exact
 */
public record StatsReply(
        Scale type,
        long count,
        @Nullable JsonNode min,
        @Nullable JsonNode max,
        @Nullable JsonNode sum,
        @Nullable JsonNode mean,
        Map<String, JsonNode> percentiles,
        @Nullable List<Tally.Bin> histogram,
        @Nullable List<GroupStats> groups,
        @Nullable Boolean moreGroups,
        List<String> approximate) {
    /** The same over the records that have one value of the grouping field. All histograms have the same bins. */
    public record GroupStats(
            JsonNode value,
            long count,
            @Nullable JsonNode min,
            @Nullable JsonNode max,
            @Nullable JsonNode sum,
            @Nullable JsonNode mean,
            Map<String, JsonNode> percentiles,
            @Nullable List<Tally.Bin> histogram) {
        static GroupStats of(JsonNode value, Tally tally) {
            return new GroupStats(
                    value,
                    tally.count(),
                    tally.min(),
                    tally.max(),
                    tally.sum(),
                    tally.mean(),
                    tally.percentiles(),
                    tally.histogram());
        }
    }
}
