package dev.cairn.cli.importing.sheets;

import dev.cairn.cli.text.UnreadableException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The names of the columns, and the lines that they came from.
 *
 * @param names each is different, but for the empty names of columns that have none
 * @param lines with any units and types below the names
 * @param inSection whether a heading such as {@code [Data]} opens the table, so that the next one ends it
 */
record Header(List<String> names, List<Line> lines, boolean inSection) {
    private static final int MAX_UNIT_ROWS = 3;

    static Header find(
            String name, Grid grid, List<MergedCells.Range> merged, SheetOptions options, Consumer<String> notes)
            throws IOException {
        long given = options.headerLine();
        List<Line> sample =
                grid.sample(line -> line >= given && !options.skipped().contains(line));
        if (sample.isEmpty() || (given > 0 && sample.get(0).number() != given)) {
            throw new UnreadableException(name, Math.max(given, 1), "expected a line that names the columns");
        }
        List<Line> table = sample.subList(given > 0 ? 0 : start(sample, grid), sample.size());
        Line top = table.get(0);
        boolean lacksCorner = lacksCorner(table, grid);
        int rows = Math.min(table.size(), options.headerRows());
        if (rows == 0) {
            rows = lacksCorner ? 1 : StackedNames.count(table);
            rows = table.stream().limit(rows).anyMatch(line -> options.kept().contains(line.number())) ? 1 : rows;
        }
        requireSound(name, table.subList(0, rows));
        if (given == 0) {
            checkGuess(name, table, top.number() > sample.get(0).number(), notes);
        }
        List<String> names = new ArrayList<>(lacksCorner ? List.of("") : List.of());
        if (rows == 1) {
            int width = merged.stream()
                    .filter(range -> range.firstLine() == top.number())
                    .mapToInt(range -> range.lastColumn() + 1)
                    .reduce(top.cells().size(), Math::max);
            names.addAll(StackedNames.join(List.of(new MergedCells(merged, width).fill(top))));
        } else {
            names.addAll(StackedNames.join(table.subList(0, rows)));
        }
        if (rows > 1 && options.headerRows() == 0) {
            notes.accept("lines " + top.number() + " to " + table.get(rows - 1).number()
                    + " are joined as the header, as in '"
                    + names.get(table.get(1).width() - 1)
                    + "'. If that is wrong, give --header-rows.");
        }
        int end = belowUnits(table, rows, options.kept(), notes);
        boolean inSection = (given > 0 ? grid.sample(line -> true) : sample)
                .stream().anyMatch(line -> line.number() < top.number() && Preamble.isSection(line));
        return new Header(numbered(names, notes), List.copyOf(table.subList(0, end)), inSection);
    }

    long firstLine() {
        return lines.get(0).number();
    }

    long lastLine() {
        return lines.get(lines.size() - 1).number();
    }

    /** Up to the last column that has a name. */
    int width() {
        int width = names.size();
        while (width > 0 && names.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** In QIIME's files, every line that starts with # is a comment. */
    boolean isQiime() {
        return Preamble.isCommentedHeader(lines.get(0))
                || lines.stream().anyMatch(line -> line.label().startsWith("#q2:"));
    }

    boolean declaresText(int column) {
        return lines.stream()
                .anyMatch(line -> line.label().equals("#q2:types")
                        && line.cell(column).text().equalsIgnoreCase("categorical"));
    }

    private static int start(List<Line> sample, Grid grid) {
        if (sample.size() > 1 && sample.get(0).label().equals("TOA5")) {
            // A Campbell data logger describes itself on a line that is as wide as a header.
            return 1;
        }
        int index = Preamble.end(sample);
        if (index == 0) {
            return 0;
        }
        Line line = sample.get(index);
        boolean data = line.hasNumber() && !isAxis(sample.subList(index, sample.size()));
        Line above = sample.get(index - 1);
        // One column beside the names of the rows has a header that looks like a title.
        boolean besideCorner =
                line.isRightBelow(above) && above.cell(0).isEmpty() && above.width() == 2 && line.width() == 2;
        return StackedNames.startsAbove(above, line)
                        || (besideCorner && (data || grid.keepsEmptyCells()))
                        || (data && lacksCorner(sample.subList(index - 1, sample.size()), grid))
                ? index - 1
                : index;
    }

    private static boolean lacksCorner(List<Line> table, Grid grid) {
        int named = table.get(0).cells().size();
        List<Line> rows = table.subList(1, table.size());
        return grid.mayLackCorner()
                && table.get(0).filled() == named
                && rows.stream().allMatch(row -> row.cells().size() == named + 1)
                && rows.stream().anyMatch(row -> row.width() > named)
                && rows.stream()
                                .map(row -> row.cell(0))
                                .filter(cell -> !cell.isEmpty())
                                .distinct()
                                .count()
                        == rows.size();
    }

    private static void requireSound(String name, List<Line> rows) {
        for (Line row : rows) {
            for (Cell cell : row.cells()) {
                if (cell.kind() == Cell.Kind.FAULT) {
                    throw new UnreadableException(name, row.number(), cell.text());
                }
            }
        }
    }

    private static void checkGuess(String name, List<Line> table, boolean belowOthers, Consumer<String> notes) {
        Line top = table.get(0);
        List<Cell> numbers = top.filledCells().filter(Cell::isNumber).toList();
        if (numbers.size() * 2L >= top.filled() && !isAxis(table)) {
            throw new UnreadableException(
                    name,
                    top.number(),
                    "this line holds numbers, not the names of the columns; add a header, or give --header-line "
                            + top.number() + " if these are the names");
        } else if (!numbers.isEmpty()) {
            notes.accept("line " + top.number() + " is taken as the header, though it names a column '"
                    + numbers.get(0).text() + "'. If it is data, add a header.");
        }
        if (belowOthers) {
            notes.accept("the header is line " + top.number()
                    + ", and what stands above it is skipped. If that is wrong, give --header-line.");
        }
    }

    /** Years, wavelengths or the columns of a plate, above a line that is not like them. */
    private static boolean isAxis(List<Line> table) {
        return table.size() > 1
                && !table.get(0).cell(0).isNumber()
                && isScale(table.get(0))
                && !table.stream().skip(1).allMatch(Header::isScale);
    }

    private static boolean isScale(Line line) {
        List<BigDecimal> numbers = line.filledCells()
                .flatMap(cell ->
                        DecimalMark.POINT.read(cell.text()).or(() -> DecimalMark.COMMA.read(cell.text())).stream())
                .map(BigDecimal::new)
                .toList();
        List<BigDecimal> steps = IntStream.range(1, numbers.size())
                .mapToObj(i -> numbers.get(i).subtract(numbers.get(i - 1)).stripTrailingZeros())
                .distinct()
                .toList();
        boolean years = numbers.stream().allMatch(number -> number.toString().matches("(1[89]|2[01])\\d\\d"));
        boolean oneWay = steps.stream().allMatch(step -> step.signum() > 0)
                || steps.stream().allMatch(step -> step.signum() < 0);
        return !numbers.isEmpty() && oneWay && (years || (numbers.size() > 2 && steps.size() == 1));
    }

    private static int belowUnits(List<Line> table, int rows, LineNumbers kept, Consumer<String> notes) {
        int end = rows;
        while (end < Math.min(table.size(), rows + MAX_UNIT_ROWS)
                && !kept.contains(table.get(end).number())
                && UnitRows.is(table.get(end), table.subList(end + 1, table.size()))) {
            Line units = table.get(end++);
            notes.accept("line " + units.number() + " holds units or types ('" + units.excerpt()
                    + "'), and is skipped. If it is a record, give --keep-rows " + units.number() + ".");
        }
        return end;
    }

    private static List<String> numbered(List<String> names, Consumer<String> notes) {
        Set<String> taken = new HashSet<>(names);
        Map<String, Integer> counts = new HashMap<>();
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            String free = name;
            if (!name.isEmpty() && counts.putIfAbsent(name, 1) != null) {
                do {
                    free = name + " " + counts.merge(name, 1, Integer::sum);
                } while (!taken.add(free));
                notes.accept("another column is named '" + name + "', and is called '" + free + "'.");
            }
            distinct.add(free);
        }
        return distinct;
    }
}
