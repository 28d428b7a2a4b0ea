package dev.cairn.bench;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Draws the work that Cairn and Tiled share as bars. Each panel has its own linear scale, from zero. */
final class Chart {
    private static final List<Figure> PANELS =
            List.of(Figure.INGEST, Figure.EQUALITY, Figure.CREATE, Figure.TEXT, Figure.READ, Figure.RANGE);
    private static final int PANEL_WIDTH = 440;
    private static final int LABEL_WIDTH = 135;
    private static final int LONGEST_BAR = 230;
    private static final int LINE = 22;

    private Chart() {}

    static String svg(Report report) {
        List<Report.Column> columns = report.columns().stream()
                .filter(column -> column.measures().keySet().containsAll(PANELS))
                .toList();
        int panelHeight = (columns.size() + 2) * LINE;
        String panels = IntStream.range(0, PANELS.size())
                .mapToObj(i -> "<g transform=\"translate(%s %s)\">\n%s</g>\n"
                        .formatted(
                                LINE + i % 2 * PANEL_WIDTH, LINE + i / 2 * panelHeight, panel(PANELS.get(i), columns)))
                .collect(joining());
        return """
                <svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" font-family="sans-serif" font-size="13">
                <rect width="100%%" height="100%%" fill="white"/>
                %s</svg>
                """.formatted(2 * PANEL_WIDTH + LINE, 3 * panelHeight, panels);
    }

    private static String panel(Figure figure, List<Report.Column> columns) {
        List<Double> values = columns.stream()
                .map(column -> requireNonNull(column.measures().get(figure)))
                .map(measure -> requireNonNullElse(measure.slow(), measure.value()))
                .toList();
        String scale = figure.unit().equals("ms") ? "p95 in ms, shorter is better" : figure.unit();
        StringBuilder panel =
                new StringBuilder("<text font-weight=\"bold\">" + figure.work() + " (" + scale + ")</text>\n");
        for (int i = 0; i < columns.size(); i++) {
            long length = Math.max(1, Math.round(LONGEST_BAR * values.get(i) / Collections.max(values)));
            panel.append("""
                    <g transform="translate(0 %s)"><text>%s</text><rect x="%s" y="-12" width="%s" height="15" fill="%s"/>\
                    <text x="%s">%s</text></g>
                    """.formatted(
                            (i + 1) * LINE,
                            columns.get(i).heading(),
                            LABEL_WIDTH,
                            length,
                            columns.get(i).system().equals("Cairn") ? "#1f6f8b" : "#b0b0b0",
                            LABEL_WIDTH + length + 6,
                            Report.number(values.get(i))));
        }
        return panel.toString();
    }
}
