package dev.cairn.cli.importing.sheets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.importing.sheets.Grid.Cell;
import dev.cairn.cli.importing.sheets.Grid.Line;
import dev.cairn.cli.input.Encoding;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a sheet twice: once to learn each column's type from all of its cells, and once to hand over the rows. */
public final class Sheet {
    private static final Pattern TOTALS = Pattern.compile("(?i)((grand )?totals?|sum|summe|gesamt):?");

    /** Takes the rows. */
    public interface Rows {
        /** {@code cells} has the text of each filled cell, in order; {@code values} has what the cells mean. */
        void row(long line, Map<String, String> cells, ObjectNode values);

        void refused(long line, String cause);
    }

    private final String name;
    private final Grid grid;
    private final SheetOptions options;
    private final Consumer<String> notes;
    private final Line header;

    private Sheet(String name, Grid grid, SheetOptions options, Consumer<String> notes) throws IOException {
        this.name = name;
        this.grid = grid;
        this.options = options;
        this.notes = notes;
        this.header = Header.find(name, grid, options.headerLine, notes);
    }

    public static Sheet ofText(String name, Path file, Encoding encoding, SheetOptions options, Consumer<String> notes)
            throws IOException {
        return new Sheet(name, DelimitedText.of(name, file, encoding, options.delimiter), options, notes);
    }

    public static Sheet ofWorkbook(String name, Path file, SheetOptions options, Consumer<String> notes)
            throws IOException {
        return new Sheet(name, Workbook.of(name, file, options.sheet, notes), options, notes);
    }

    public long headerLine() {
        return header.number();
    }

    public List<String> names() {
        return header.cells().stream()
                .map(Cell::text)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** With a schema, an empty cell is left out unless it may be null, and so is a title that the schema forbids. */
    public void read(DeclaredTypes types, String titleColumn, boolean nanAsNull, Rows rows) throws IOException {
        Map<Integer, Column> columns = survey(types, nanAsNull);
        boolean dropsTitle = types.forbids(titleColumn);
        eachRow(rows, line -> {
            Map<String, String> cells = new LinkedHashMap<>();
            ObjectNode values = Json.object();
            columns.forEach((index, column) -> {
                Cell cell = line.cell(index);
                JsonNode value = isMissing(cell) ? NullNode.getInstance() : convert(column, cell, nanAsNull);
                if (!cell.isEmpty()) {
                    cells.put(column.name(), cell.text());
                }
                if (!value.isNull() || !types.isPresent() || column.allowsNull()) {
                    values.set(column.name(), value);
                }
            });
            rows.row(line.number(), cells, dropsTitle ? values.without(titleColumn) : values);
        });
    }

    /** Hands over the cells alone, for a caller that knows what they mean. */
    public void readText(Rows rows) throws IOException {
        eachRow(rows, line -> {
            Map<String, String> cells = new LinkedHashMap<>();
            IntStream.range(0, line.width())
                    .filter(index -> !line.cell(index).isEmpty())
                    .forEach(index -> cells.put(
                            header.cell(index).text(), line.cell(index).text()));
            rows.row(line.number(), cells, Json.object());
        });
    }

    private void eachRow(Rows rows, Consumer<Line> action) throws IOException {
        eachLine(line -> {
            try {
                fault(line).ifPresentOrElse(cause -> rows.refused(line.number(), cause), () -> action.accept(line));
            } catch (MalformedJsonException e) {
                rows.refused(line.number(), String.valueOf(e.getMessage()));
            }
        });
    }

    private Map<Integer, Column> survey(DeclaredTypes types, boolean nanAsNull) throws IOException {
        Map<Integer, Column> columns = new TreeMap<>();
        for (int i = 0; i < header.cells().size(); i++) {
            String label =
                    header.cell(i).isEmpty() ? unusedName(i) : header.cell(i).text();
            columns.put(i, new Column(label, types.member(label).names()));
        }
        eachLine(line -> {
            if (fault(line).isEmpty()) {
                columns.forEach((index, column) -> {
                    Cell cell = line.cell(index);
                    if (!isMissing(cell) && !(nanAsNull && Column.isNotFinite(cell))) {
                        column.survey(cell, line.number());
                    }
                });
            }
        });
        columns.entrySet()
                .removeIf(entry -> header.cell(entry.getKey()).isEmpty()
                        && entry.getValue().isEmpty());
        Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
        columns.values().forEach(column -> marks.addAll(column.proven()));
        columns.forEach((index, column) -> {
            if (header.cell(index).isEmpty()) {
                notes.accept(name + ": a column has no name, and is called '" + column.name() + "'.");
            }
            column.settle(options.decimal, marks, grid.usualMark())
                    .ifPresent(note -> notes.accept(name + ": the column '" + column.name() + "' " + note + "."));
        });
        return columns;
    }

    private String unusedName(int index) {
        String label = "column " + (index + 1);
        return names().contains(label) ? label + " (unnamed)" : label;
    }

    /** Leaves out a last line of totals, and the headers of sheets that were joined end to end. */
    private void eachLine(Consumer<Line> action) throws IOException {
        Deque<Line> held = new ArrayDeque<>();
        grid.read(line -> {
            if (line.number() > header.number()
                    && (header.width() == 1 || !line.cells().equals(header.cells()))) {
                if (!held.isEmpty()) {
                    action.accept(held.remove());
                }
                held.add(line);
            }
            return true;
        });
        for (Line last : held) {
            String label = last.cells().stream()
                    .filter(cell -> !cell.isEmpty())
                    .findFirst()
                    .orElseThrow()
                    .text();
            if (TOTALS.matcher(label).matches()) {
                notes.accept(name + ": line " + last.number() + " starts with '" + label
                        + "', and is skipped. If it is a record, move it up.");
            } else {
                action.accept(last);
            }
        }
    }

    private Optional<String> fault(Line line) {
        int size = line.cells().size();
        if (line.width() > header.cells().size() || (grid.keepsEmptyCells() && size < header.width())) {
            return Optional.of("the header has " + header.width() + " cells, but this line has " + size
                    + (size > header.width() ? "; quote a cell that holds the delimiter, or name the column" : ""));
        }
        return line.cells().stream()
                .filter(cell -> cell.kind() == Cell.Kind.FAULT)
                .map(Cell::text)
                .findFirst();
    }

    private boolean isMissing(Cell cell) {
        return cell.isEmpty() || options.missing.contains(cell.text());
    }

    private static JsonNode convert(Column column, Cell cell, boolean nanAsNull) {
        try {
            return column.convert(cell, nanAsNull);
        } catch (MalformedJsonException e) {
            throw new MalformedJsonException("", "in the column '" + column.name() + "', " + e.getMessage());
        }
    }
}
