package dev.cairn.cli.search;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Draws statistics as lines of text. Whatever has a count above zero leaves a mark, so that no outlier is lost. */
final class Charts {
    private static final int BAR_WIDTH = 40;
    private static final String EIGHTHS = " ▏▎▍▌▋▊▉";
    private static final String HEIGHTS = "·▁▂▃▄▅▆▇█";
    private static final String SHADES = " ░▒▓█";
    private static final int DIGITS = 6;

    private Charts() {}

    /** A line for each bin. */
    static List<String> histogram(JsonNode bins) {
        long most = most(bins.findValues("count").stream());
        String layout = "%" + widest(bins.findValues("from").stream()) + "s to %"
                + widest(bins.findValues("to").stream()) + "s  %" + widest(bins.findValues("count").stream())
                + "s  %s";
        return bins.valueStream()
                .map(bin -> {
                    int eighths = level(bin.path("count"), most, 8 * BAR_WIDTH);
                    String bar = "█".repeat(eighths / 8) + EIGHTHS.charAt(eighths % 8);
                    return String.format(
                                    Locale.ROOT,
                                    layout,
                                    label(bin.path("from")),
                                    label(bin.path("to")),
                                    bin.path("count"),
                                    bar)
                            .stripTrailing();
                })
                .toList();
    }

    /** A character for each bin. */
    static String sparkline(JsonNode bins) {
        List<JsonNode> counts = bins.findValues("count");
        return marks(counts.stream(), most(counts.stream()), HEIGHTS, 1);
    }

    /** With y rising upward. There are no lines if every cell is empty. */
    static List<String> density(JsonNode grid, String xName, String yName) {
        JsonNode columns = grid.path("counts");
        long most = most(columns.valueStream().flatMap(JsonNode::valueStream));
        if (most == 0) {
            return List.of();
        }
        JsonNode xEdges = grid.at("/x/edges");
        JsonNode yEdges = grid.at("/y/edges");
        int margin = widest(yEdges.valueStream());
        List<String> lines = new ArrayList<>(List.of(yName));
        for (int y = yEdges.size() - 2; y >= 0; y--) {
            int row = y;
            String edge = label(yEdges.path(row));
            String cells = marks(columns.valueStream().map(column -> column.path(row)), most, SHADES, 2);
            lines.add((" ".repeat(margin - edge.length()) + edge + " │" + cells).stripTrailing());
        }
        String first = label(xEdges.path(0));
        String last = label(xEdges.path(columns.size()));
        String gap = " ".repeat(Math.max(1, 2 * columns.size() - first.length() - last.length()));
        lines.add(" ".repeat(margin) + " └" + "──".repeat(columns.size()));
        lines.add(" ".repeat(margin + 2) + first + gap + last + "  " + xName);
        lines.add("The fullest cell has " + most + ".");
        return lines;
    }

    /** A number as it is, and a time without the parts at its end that are zero. */
    static String label(JsonNode value) {
        return value.asText().replaceFirst("\\.0+Z$", "Z").replace("T00:00:00Z", "");
    }

    /** For a figure that has been worked out, most of whose digits say nothing. Those before the point all stay. */
    static String rounded(JsonNode value) {
        if (!value.isFloatingPointNumber()) {
            return label(value);
        }
        BigDecimal exact = value.decimalValue();
        BigDecimal shown = exact.round(new MathContext(Math.max(DIGITS, exact.precision() - exact.scale())))
                .stripTrailingZeros();
        return Math.abs(shown.scale()) < 2 * DIGITS ? shown.toPlainString() : shown.toString();
    }

    private static String marks(Stream<JsonNode> counts, long most, String scale, int width) {
        return counts.map(count -> String.valueOf(scale.charAt(level(count, most, scale.length() - 1)))
                        .repeat(width))
                .collect(joining());
    }

    private static int level(JsonNode count, long most, int highest) {
        return (int) Math.ceil(count.asDouble() * highest / Math.max(1, most));
    }

    private static long most(Stream<JsonNode> counts) {
        return counts.mapToLong(JsonNode::asLong).max().orElse(0);
    }

    private static int widest(Stream<JsonNode> values) {
        return values.mapToInt(value -> label(value).length()).max().orElse(1);
    }
}
