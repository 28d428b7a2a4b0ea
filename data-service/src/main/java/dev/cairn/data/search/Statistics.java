package dev.cairn.data.search;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.index.FieldPath;
import dev.cairn.index.Matches;
import dev.cairn.index.statistics.Bins;
import dev.cairn.index.statistics.Scale;
import dev.cairn.index.statistics.Span;
import dev.cairn.index.statistics.Tally;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums up a field over the matches of a search. */
@Singleton
public final class Statistics {
    private static final int MAX_BINS = 200;
    private static final int GRID_BINS = 40;
    private static final int MAX_GROUPS = 100;

    private record Extent(Scale scale, Span span) {
        Bins bins(int about) {
            return Bins.over(span, scale, about);
        }
    }

    private final RecordIndex index;
    private final Search search;

    public Statistics(RecordIndex index, Search search) {
        this.index = index;
        this.search = search;
    }

    public StatsReply of(Caller caller, StatsRequest request) {
        return of(search.matching(caller, request.search()), request.field(), request.by(), request.bins());
    }

    /** The filter must hold the caller's rights. */
    public StatsReply of(Filter filter, String fieldName, @Nullable String byName, @Nullable Integer wantedBins) {
        FieldPath field = search.field(fieldName, "/field");
        FieldPath by = byName == null ? null : search.field(byName, "/by");
        requireFew(wantedBins);
        StatsReply reply = tally(filter, field, by, wantedBins);
        if (Boolean.TRUE.equals(reply.moreGroups())
                && requireNonNull(reply.groups()).size() < MAX_GROUPS) {
            // Records without the field have taken places among the groups. Leaving them out costs a pass.
            return tally(Filter.and(filter, field.legs().get(0).exists()), field, by, wantedBins);
        }
        return reply;
    }

    private StatsReply tally(Filter filter, FieldPath field, @Nullable FieldPath by, @Nullable Integer wantedBins) {
        return index.search(filter, matches -> {
            Optional<Extent> extent = extent(matches, field);
            Scale scale = extent.map(Extent::scale).orElse(Scale.NUMBER);
            Bins bins = wantedBins == null
                    ? null
                    : extent.map(found -> found.bins(wantedBins)).orElse(null);
            List<Facet> values = by == null ? List.of() : matches.facet(by, "", MAX_GROUPS + 1);
            Map<JsonNode, Tally> groups = new LinkedHashMap<>();
            values.stream().limit(MAX_GROUPS).forEach(value -> groups.put(value.value(), new Tally(scale, bins)));
            Tally all = new Tally(scale, bins);
            matches.tally(field, scale, all, by, groups);
            return new StatsReply(
                    scale,
                    all.count(),
                    all.min(),
                    all.max(),
                    all.sum(),
                    all.mean(),
                    all.percentiles(),
                    wantedBins == null ? null : requireNonNullElse(all.histogram(), List.of()),
                    by == null
                            ? null
                            : groups.entrySet().stream()
                                    .filter(group -> group.getValue().count() > 0)
                                    .map(group -> StatsReply.GroupStats.of(group.getKey(), group.getValue()))
                                    .toList(),
                    by == null ? null : values.size() > MAX_GROUPS,
                    all.count() > Tally.SAMPLE ? List.of("percentiles") : List.of());
        });
    }

    public GridReply grid(Caller caller, GridRequest request) {
        return grid(search.matching(caller, request.search()), request.x(), request.y(), request.bins());
    }

    /** The filter must hold the caller's rights. */
    public GridReply grid(Filter filter, String xName, String yName, @Nullable Integer wantedBins) {
        FieldPath x = search.field(xName, "/x");
        FieldPath y = search.field(yName, "/y");
        requireFew(wantedBins);
        int about = requireNonNullElse(wantedBins, GRID_BINS);
        return index.search(filter, matches -> {
            Bins xBins = extent(matches, x).map(found -> found.bins(about)).orElse(null);
            Bins yBins = extent(matches, y).map(found -> found.bins(about)).orElse(null);
            if (xBins == null || yBins == null) {
                return new GridReply(GridReply.Axis.EMPTY, GridReply.Axis.EMPTY, List.of());
            }
            return new GridReply(
                    GridReply.Axis.of(xBins),
                    GridReply.Axis.of(yBins),
                    Stream.of(matches.grid(x, xBins, y, yBins))
                            .map(column -> LongStream.of(column).boxed().toList())
                            .toList());
        });
    }

    private static Optional<Extent> extent(Matches matches, FieldPath field) {
        return Stream.of(Scale.NUMBER, Scale.TIME)
                .flatMap(scale -> matches.span(field, scale).map(span -> new Extent(scale, span)).stream())
                .findFirst();
    }

    private static void requireFew(@Nullable Integer bins) {
        if (bins != null && (bins < 1 || bins > MAX_BINS)) {
            throw ErrorCode.MALFORMED.because("Ask for 1 to %d bins.", MAX_BINS).at("/bins");
        }
    }
}
