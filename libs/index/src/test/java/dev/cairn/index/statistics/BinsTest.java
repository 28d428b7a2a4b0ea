package dev.cairn.index.statistics;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            NUMBER | 0.11 | 0.39 | 3 | 0.1 0.2 0.3 0.4
            NUMBER | -3 | 10 | 3 | -5 0 5 10 15
            NUMBER | 7 | 7 | 20 | 7 8
            NUMBER | -1.7e308 | 1.7e308 | 1 | -1.7976931348623157E308 0 1.7976931348623157E308
            TIME | "2025-11-20" | "2026-01-02" | 2 | 2025-11-01T00:00 2025-12-01T00:00 2026-01-01T00:00 2026-02-01T00:00
            TIME | "2026-03-01 10:20" | "2026-03-01T12:10:00.5+01" | 2 | 2026-03-01T10:00 2026-03-01T10:30 2026-03-01T11:00 2026-03-01T11:30
            """)
    void edgesAreRoundAndCoverTheValues(Scale scale, String min, String max, int about, String edges) {
        Span span = new Span(scale.read(Json.parse(min)), scale.read(Json.parse(max)));
        Bins bins = Bins.over(span, scale, about);

        assertThat(IntStream.rangeClosed(0, bins.size())
                        .mapToObj(i -> bins.edge(i).asText().replace(":00.000000Z", ""))
                        .collect(joining(" ")))
                .isEqualTo(edges);
        assertThat(List.of(bins.of(span.min()), bins.of(span.max()))).containsExactly(0, bins.size() - 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026",
                "2026-02-30",
                "2026-13-01",
                "2026-01-01T25:00",
                "2026-01-01T10",
                "2026-01-01T10:00:00.",
                "2026-01-01 at noon",
                "20260101"
            })
    void someStringsAreNoTimes(String text) {
        assertThat(Scale.TIME.read(TextNode.valueOf(text))).isNaN();
    }

    @Test
    void percentilesAreExactForFewValuesAndCloseForMany() {
        Tally few = new Tally(Scale.NUMBER, null);
        Tally many = new Tally(Scale.NUMBER, null);
        DoubleStream.of(4, 1, 2, 3).forEach(few::add);
        IntStream.range(0, 1_000_000).forEach(many::add);

        assertThat(few.percentiles().get("p25").doubleValue()).isEqualTo(1.75);
        assertThat(many.percentiles().get("p50").doubleValue()).isBetween(485_000.0, 515_000.0);
    }
}
