package dev.cairn.cli.importing.sheets;

import dev.cairn.cli.importing.sheets.Grid.Cell;
import dev.cairn.cli.importing.sheets.Grid.Line;
import dev.cairn.cli.input.UnreadableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the line that names the columns, below whatever title and comments stand above it. */
final class Header {
    private static final int SAMPLE_LINES = 200;

    private Header() {}

    /** {@code given} is the line that the user named, or 0. */
    static Line find(String name, Grid grid, long given, Consumer<String> notes) throws IOException {
        List<Line> sample = new ArrayList<>();
        grid.read(line -> line.number() < given || (sample.add(line) && sample.size() < SAMPLE_LINES));
        if (sample.isEmpty() || (given > 0 && sample.get(0).number() != given)) {
            throw new UnreadableException(name, Math.max(given, 1), "expected a line that names the columns");
        }
        Line header = given > 0 ? sample.get(0) : guess(name, sample, notes);
        Set<String> names = new HashSet<>();
        for (Cell cell : header.cells()) {
            if (cell.kind() == Cell.Kind.FAULT) {
                throw new UnreadableException(name, header.number(), cell.text());
            } else if (!cell.isEmpty() && !names.add(cell.text())) {
                throw new UnreadableException(
                        name, header.number(), "two columns are named '" + cell.text() + "'; rename one");
            }
        }
        return header;
    }

    private static Line guess(String name, List<Line> sample, Consumer<String> notes) {
        long widest = sample.stream().mapToLong(Line::filled).max().orElse(0);
        boolean oneColumn = sample.stream().filter(line -> line.filled() > 1).count() == 1
                && sample.get(0).filled() == 1;
        int index = 0;
        while (!oneColumn
                && index + 1 < sample.size()
                && isPreamble(sample.get(index), sample.get(index + 1), widest)) {
            index++;
        }
        Line header = sample.get(index);
        List<String> numbers =
                header.cells().stream().map(Cell::text).filter(Header::isNumber).toList();
        if (numbers.size() * 2L >= header.filled()) {
            throw new UnreadableException(
                    name,
                    header.number(),
                    "this line holds numbers, not the names of the columns; add a header, or give --header-line");
        } else if (!numbers.isEmpty()) {
            notes.accept(name + ": line " + header.number() + " is taken as the header, though it names a column '"
                    + numbers.get(0) + "'. If it is data, add a header.");
        } else if (index > 0) {
            notes.accept(name + ": the header is line " + header.number()
                    + ", and what stands above it is skipped. If that is wrong, give --header-line.");
        }
        return header;
    }

    private static boolean isPreamble(Line line, Line next, long widest) {
        boolean comment = line.cell(0).text().startsWith("#");
        if (comment && next.cell(0).text().startsWith("#")) {
            return true;
        }
        boolean standsApart = next.number() > line.number() + 1;
        return line.filled() < widest && (comment || standsApart || line.filled() * 2 <= widest);
    }

    private static boolean isNumber(String text) {
        return DecimalMark.POINT.read(text).isPresent()
                || DecimalMark.COMMA.read(text).isPresent();
    }
}
