package dev.cairn.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Aligned columns. The first rows set the widths, so a table of any length prints in constant memory. */
public final class Table {
    private static final int ROWS_MEASURED = 1000;
    private static final int WIDEST_COLUMN = 64;

    private final List<Column> columns = new ArrayList<>();

    private record Column(String heading, Function<JsonNode, String> cell) {}

    /** A column for each of these fields of the items. */
    public static Table of(String... fields) {
        Table table = new Table();
        for (String field : fields) {
            table.column(field.toUpperCase(Locale.ROOT), item -> Text.of(item.path(field)));
        }
        return table;
    }

    public Table column(String heading, Function<JsonNode, String> cell) {
        columns.add(new Column(heading, cell));
        return this;
    }

    /** Long cells are shortened on a terminal, and whole in a pipe or a file. */
    public void print(Stream<JsonNode> items, Terminal terminal) {
        Iterator<JsonNode> rest = items.iterator();
        if (!rest.hasNext()) {
            terminal.note("Nothing found.");
            return;
        }
        List<List<String>> first = new ArrayList<>();
        first.add(row(Column::heading, terminal));
        while (first.size() <= ROWS_MEASURED && rest.hasNext()) {
            first.add(row(rest.next(), terminal));
        }
        int[] widths = new int[columns.size()];
        for (List<String> row : first) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.min(WIDEST_COLUMN, Math.max(widths[i], Text.width(row.get(i))));
            }
        }
        first.forEach(row -> terminal.line(align(row, widths)));
        rest.forEachRemaining(item -> terminal.line(align(row(item, terminal), widths)));
    }

    private List<String> row(JsonNode item, Terminal terminal) {
        return row(column -> column.cell().apply(item), terminal);
    }

    private List<String> row(Function<Column, String> content, Terminal terminal) {
        return columns.stream()
                .map(content.andThen(Text::neutral))
                .map(cell -> terminal.isInteractive() ? Text.shorten(cell, WIDEST_COLUMN) : cell)
                .toList();
    }

    private static String align(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < widths.length; i++) {
            line.append(Text.pad(row.get(i), widths[i])).append("  ");
        }
        return line.toString().stripTrailing();
    }
}
