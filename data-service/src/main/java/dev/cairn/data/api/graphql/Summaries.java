package dev.cairn.data.api.graphql;

import dev.cairn.data.records.RecordReply;
import dev.cairn.data.search.GridReply;
import dev.cairn.data.search.Highlights;
import dev.cairn.data.search.Statistics;
import dev.cairn.data.search.StatsReply;
import dev.cairn.index.statistics.Scale;
import dev.cairn.store.query.Filter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The fields of a page of records that tell about its matches: statistics, a grid and highlights. */
final class Summaries {
    record AskedStats(
            String field, @Nullable String by, @Nullable Integer bins) {}

    record AskedGrid(String x, String y, @Nullable Integer bins) {}

    record Highlight(String recordId, String field, List<Highlights.FragmentPart> parts) {}

    private final Statistics statistics;

    Summaries(Statistics statistics) {
        this.statistics = statistics;
    }

    void wire(Wiring wiring) {
        wiring.on("RecordPage.stats", field -> {
            AskedStats asked = field.arguments(AskedStats.class);
            return statistics.of(filterOf(field), asked.field(), asked.by(), asked.bins());
        });
        wiring.on("RecordPage.grid", field -> {
            AskedGrid asked = field.arguments(AskedGrid.class);
            return statistics.grid(filterOf(field), asked.x(), asked.y(), asked.bins());
        });
        wiring.on("RecordPage.highlights", Summaries::highlights);
        wiring.on(
                "RecordStats.type",
                field -> nameOf(field.parent(StatsReply.class).type()));
        wiring.on(
                "RecordGridAxis.type",
                field -> nameOf(field.parent(GridReply.Axis.class).type()));
    }

    private static List<Highlight> highlights(Field field) {
        List<RecordReply> records = field.parent(Queries.Results.class).page().items().stream()
                .map(RecordReply.class::cast)
                .toList();
        return new Highlights(filterOf(field))
                .in(records).entrySet().stream()
                        .flatMap(record -> record.getValue().stream()
                                .map(fragment -> new Highlight(record.getKey(), fragment.field(), fragment.parts())))
                        .toList();
    }

    private static Filter filterOf(Field field) {
        return field.parent(Queries.Results.class).all().filter();
    }

    private static String nameOf(Scale scale) {
        return scale.name().toLowerCase(Locale.ROOT);
    }
}
