package dev.cairn.cli.exporting;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A row for each record. The columns are known only after the last record, so the rows wait in a temporary file. */
final class SheetExport {
    private static final int MAX_CELL_CHARS = 32_767;
    private static final int ROWS_IN_MEMORY = 100;

    private final Set<String> columns = new LinkedHashSet<>(RecordColumns.FIELDS);
    private final Path waiting = Files.createTempFile("cairn-export", null);

    private SheetExport(Stream<JsonNode> records) throws IOException {
        waiting.toFile().deleteOnExit();
        Output.write(
                waiting,
                rows -> records.map(RecordColumns::values).forEach(values -> {
                    columns.addAll(values.keySet());
                    rows.accept(Json.write(values));
                }));
    }

    /** Excel takes a file without a byte-order mark to be in the machine's code page. */
    static void csv(Stream<JsonNode> records, boolean marked, Consumer<String> lines) throws IOException {
        SheetExport sheet = new SheetExport(records);
        lines.accept((marked ? "\ufeff" : "") + CSVFormat.RFC4180.format(sheet.columns.toArray()));
        try (Stream<JsonNode> rows = sheet.rows()) {
            rows.map(row -> sheet.columns.stream()
                            .map(column -> row.has(column) ? CsvCells.text(row.path(column)) : "")
                            .toArray())
                    .forEach(cells -> lines.accept(CSVFormat.RFC4180.format(cells)));
        }
    }

    static void xlsx(Stream<JsonNode> records, OutputStream out) throws IOException {
        AtomicInteger count = new AtomicInteger();
        SheetExport sheet = new SheetExport(records.peek(record ->
                require(count.incrementAndGet() < Worksheet.MAX_ROWS, "1,048,575 records", "there are more")));
        require(
                sheet.columns.size() <= Worksheet.MAX_COLS,
                "16,384 columns",
                "the records have " + sheet.columns.size());
        List<String> names = List.copyOf(sheet.columns);
        Workbook book = new Workbook(out, "Cairn", null);
        Worksheet cells = book.newWorksheet("Records");
        cells.freezePane(0, 1);
        for (int column = 0; column < names.size(); column++) {
            put(cells, 0, column, TextNode.valueOf(names.get(column)), "the name of a column");
        }
        try (Stream<JsonNode> rows = sheet.rows()) {
            Iterator<JsonNode> each = rows.iterator();
            for (int line = 1; each.hasNext(); line++) {
                JsonNode row = each.next();
                for (int column = 0; column < names.size(); column++) {
                    String name = names.get(column);
                    if (row.has(name)) {
                        put(
                                cells,
                                line,
                                column,
                                row.path(name),
                                name + " of " + row.path("id").asText());
                    }
                }
                if (line % ROWS_IN_MEMORY == 0) {
                    cells.flush();
                }
            }
        }
        book.finish();
    }

    @SuppressWarnings("StreamResourceLeak") // The caller closes it.
    private Stream<JsonNode> rows() throws IOException {
        return Files.lines(waiting).map(Json::parse);
    }

    private static void put(Worksheet cells, int line, int column, JsonNode value, String place) {
        if (value.isBoolean()) {
            cells.value(line, column, value.booleanValue());
        } else if (XlsxCells.isNumber(value)) {
            cells.value(line, column, value.decimalValue());
        } else {
            String text = XlsxCells.text(value);
            require(text.length() <= MAX_CELL_CHARS, "32,767 characters in a cell", place + " has more");
            // Shared strings would all stay in memory.
            cells.inlineString(line, column, text);
        }
    }

    private static void require(boolean holds, String limit, String found) {
        if (!holds) {
            throw new CliException("Excel holds at most " + limit + ", and " + found + ". Export CSV or JSON Lines.");
        }
    }
}
