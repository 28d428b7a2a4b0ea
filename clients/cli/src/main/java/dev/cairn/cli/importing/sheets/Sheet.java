package dev.cairn.cli.importing.sheets;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.text.Encoding;
import dev.cairn.cli.text.UnreadableException;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a sheet twice: once to learn each column's type from all of its cells, and once to hand over the rows. */
public final class Sheet {
    /** What pandas and R call a column of row numbers when they read their own files again. */
    private static final Set<String> INDEX_NAMES = Set.of("", "Unnamed: 0", "...1");

    /**
     * A record.
     *
     * @param leftOut the JSON Pointers of the empty cells that are not in the values
     * @param identity made of the cells, not the values: mending one cell can change the type of its whole column
     * @param formerIdentity what release 0.1.0 knew the row by
     */
    public record Row(
            long line,
            String title,
            ObjectNode values,
            List<String> leftOut,
            String identity,
            Supplier<String> formerIdentity) {}

    private final Grid grid;
    private final SheetOptions options;
    private final String name;
    private final Consumer<String> notes;
    private final List<MergedCells.Range> merged;
    private final Header header;

    private Sheet(String name, Grid grid, SheetOptions options, Consumer<String> notes) throws IOException {
        this.name = name;
        this.grid = grid;
        this.options = options;
        this.notes = notes;
        this.merged = grid.merged();
        this.header = Header.find(name, grid, merged, options, notes);
    }

    public static Sheet ofText(String name, Path file, Encoding encoding, SheetOptions options, Consumer<String> notes)
            throws IOException {
        return new Sheet(
                name, DelimitedText.of(name, file, encoding, options.delimiter()), options, named(name, notes));
    }

    /** Takes .xlsx, .xls and .ods, whatever the file is called. */
    public static Sheet ofWorkbook(String name, Path file, SheetOptions options, Consumer<String> notes)
            throws IOException {
        Consumer<String> named = named(name, notes);
        return new Sheet(name, Workbook.sheetOf(name, file, options.sheet(), named), options, named);
    }

    public List<String> names() {
        return header.names().stream().filter(text -> !text.isEmpty()).toList();
    }

    /** With those that columns without a name are given. */
    public List<String> labels() {
        return IntStream.range(0, header.names().size())
                .mapToObj(index -> Column.nameAt(header.names(), index))
                .toList();
    }

    /** With a schema, an empty cell is left out unless it may be null, and so is a title that the schema forbids. */
    public void read(DeclaredTypes types, Consumer<Row> rows, BiConsumer<Long, String> refusals) throws IOException {
        Map<Integer, Column> columns = survey(types);
        int titleIndex = titleIndex(columns);
        Column titles = requireNonNull(columns.get(titleIndex));
        settle(columns, titles);
        Set<Integer> surveyed = Set.copyOf(columns.keySet());
        FormerIdentity former = new FormerIdentity(grid, options.headerLine());
        boolean dropsTitle = types.forbids(titles.name());
        eachRow(note -> {}, refusals, line -> {
            Map<String, String> cells = new TreeMap<>();
            ObjectNode values = Json.object();
            List<String> leftOut = new ArrayList<>();
            columns.forEach((index, column) -> {
                Cell cell = line.cell(index);
                if (!cell.isEmpty()) {
                    cells.put(column.name(), cell.text());
                }
                if (!column.put(isMissing(cell) ? Cell.EMPTY : cell, values, !types.isPresent())) {
                    leftOut.add(column.pointer());
                }
            });
            String title = line.cell(titleIndex).text();
            if (title.isEmpty()) {
                throw new MalformedJsonException(
                        "",
                        "the column '" + titles.name()
                                + "' is empty here; fill it, or take the title from another with --title");
            }
            rows.accept(new Row(
                    line.number(),
                    title,
                    dropsTitle ? values.without(titles.name()) : values,
                    leftOut,
                    "cells " + Json.write(cells),
                    () -> former.of(line, surveyed)));
        });
    }

    /** Hands over the filled cells by name, for a caller that knows what they mean. */
    public void readCells(BiConsumer<Long, Map<String, Cell>> rows, BiConsumer<Long, String> refusals)
            throws IOException {
        eachRow(notes, refusals, line -> {
            Map<String, Cell> cells = new LinkedHashMap<>();
            IntStream.range(0, line.width())
                    .filter(index -> !line.cell(index).isEmpty())
                    .forEach(index -> cells.put(header.names().get(index), line.cell(index)));
            rows.accept(line.number(), cells);
        });
    }

    private static Consumer<String> named(String name, Consumer<String> notes) {
        return note -> notes.accept(name + ": " + note);
    }

    private void eachRow(Consumer<String> leftOut, BiConsumer<Long, String> refusals, Consumer<Line> action)
            throws IOException {
        Consumer<Line> checked = line -> {
            try {
                fault(line).ifPresentOrElse(cause -> refusals.accept(line.number(), cause), () -> action.accept(line));
            } catch (MalformedJsonException e) {
                refusals.accept(line.number(), String.valueOf(e.getMessage()));
            }
        };
        new RecordLines(header, merged, options, leftOut, checked).read(grid);
    }

    private Map<Integer, Column> survey(DeclaredTypes types) throws IOException {
        Map<Integer, Column> columns = new TreeMap<>();
        for (int i = 0; i < header.names().size(); i++) {
            columns.put(i, new Column(Column.nameAt(header.names(), i), types, header.declaresText(i), options));
        }
        AtomicBoolean toldOfShortLines = new AtomicBoolean(!grid.keepsEmptyCells());
        eachRow(notes, (line, cause) -> {}, line -> {
            if (line.cells().size() < header.width() && !toldOfShortLines.getAndSet(true)) {
                notes.accept("line " + line.number()
                        + " has fewer cells than the header. In such lines, the last columns are read as empty.");
            }
            columns.forEach((index, column) -> {
                if (!isMissing(line.cell(index))) {
                    column.survey(line.cell(index), line.number());
                }
            });
        });
        columns.entrySet()
                .removeIf(entry -> isUnnamed(entry.getKey()) && entry.getValue().isEmpty());
        return columns;
    }

    private int titleIndex(Map<Integer, Column> columns) {
        String wanted = requireNonNullElse(options.title(), "title");
        Optional<Integer> named = Stream.<Predicate<String>>of(wanted::equals, wanted::equalsIgnoreCase)
                .flatMap(fits -> columns.entrySet().stream()
                        .filter(entry -> fits.test(entry.getValue().name())))
                .map(Map.Entry::getKey)
                .findFirst();
        if (named.isPresent()) {
            return named.get();
        } else if (options.title() != null) {
            throw new UnreadableException(
                    name,
                    header.firstLine(),
                    "there is no column '" + wanted + "', only '" + String.join("', '", names()) + "'");
        }
        List<Map.Entry<Integer, Column>> first =
                columns.entrySet().stream().limit(2).toList();
        Map.Entry<Integer, Column> chosen = first.get(0);
        if (first.size() > 1 && INDEX_NAMES.contains(header.names().get(chosen.getKey()))) {
            // Row numbers make poor titles, but measurements make worse.
            boolean numbered =
                    !chosen.getValue().hasText() && first.get(1).getValue().hasText();
            chosen = numbered ? first.get(1) : chosen;
            notes.accept("the titles come from '" + chosen.getValue().name() + "'. If that is wrong, give --title.");
        }
        return chosen.getKey();
    }

    private void settle(Map<Integer, Column> columns, Column titles) {
        Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
        columns.values().forEach(column -> marks.addAll(column.proven()));
        columns.forEach((index, column) -> {
            if (isUnnamed(index)) {
                notes.accept("a column has no name, and is called '" + column.name() + "'.");
            }
            column.settle(column.equals(titles), marks, grid.usualMark())
                    .forEach(note -> notes.accept("the column '" + column.name() + "' " + note + "."));
        });
        if (header.names().size() == 1 && titles.name().contains(" ") && grid.keepsEmptyCells()) {
            notes.accept("it is read as one column. If spaces separate the cells, give --delimiter ' '.");
        }
    }

    private boolean isUnnamed(int index) {
        return header.names().get(index).isEmpty();
    }

    private Optional<String> fault(Line line) {
        if (line.width() > header.names().size()) {
            return Optional.of("the header has " + header.width() + " cells, but this line has "
                    + line.cells().size() + "; quote a cell that holds the delimiter, or name the column");
        }
        return line.cells().stream()
                .filter(cell -> cell.kind() == Cell.Kind.FAULT)
                .map(Cell::text)
                .findFirst();
    }

    private boolean isMissing(Cell cell) {
        return cell.isEmpty() || options.missing().contains(cell.text());
    }
}
