package dev.cairn.bench;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of one run. Each is also printed as it is measured. */
final class Report {
    private final List<Column> columns = new ArrayList<>();
    private final Map<String, String> others = new LinkedHashMap<>();

    /** A rate, or a median time with its 95th percentile. */
    record Measure(double value, @Nullable Double slow) {
        @Override
        public String toString() {
            return slow == null ? number(value) : number(value) + " / " + number(slow);
        }
    }

    /** One system at one size. */
    record Column(String system, int size, Map<Figure, Measure> measures) {
        void put(Figure figure, double value) {
            put(figure, new Measure(value, null));
        }

        void put(Figure figure, Load.Timings timings) {
            put(figure, new Measure(timings.percentile(50), timings.percentile(95)));
        }

        String heading() {
            return system + " at " + number(size);
        }

        private void put(Figure figure, Measure measure) {
            measures.put(figure, measure);
            System.err.println(heading() + ": " + figure.work() + ": " + measure + " " + figure.unit());
        }
    }

    Column column(String system, int size) {
        Column column = new Column(system, size, new EnumMap<>(Figure.class));
        columns.add(column);
        return column;
    }

    List<Column> columns() {
        return columns.stream().sorted(Comparator.comparingInt(Column::size)).toList();
    }

    /** A figure that has nothing to do with the size of the catalogue. */
    void put(String work, String result) {
        others.put(work, result);
        System.err.println(work + ": " + result);
    }

    String markdown() {
        StringBuilder text = new StringBuilder(row("Work", columns().stream().map(Column::heading)));
        text.append("|---|").append("--:|".repeat(columns.size())).append('\n');
        for (Figure figure : Figure.values()) {
            text.append(row(
                    figure.work() + " (" + figure.unit() + ")",
                    columns().stream()
                            .map(column -> Objects.toString(column.measures().get(figure), ""))));
        }
        text.append("\n| Work | Result |\n|---|---|\n");
        others.forEach((work, result) -> text.append(row(work, Stream.of(result))));
        return text.toString();
    }

    static String number(double value) {
        return String.format(Locale.ROOT, value < 100 ? "%.1f" : "%,.0f", value);
    }

    private static String row(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).collect(joining(" | ", "| ", " |\n"));
    }
}
