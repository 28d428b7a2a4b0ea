package dev.cairn.cli.importing.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.exporting.RecordColumns;
import dev.cairn.cli.importing.sheets.Cell;
import dev.cairn.cli.importing.sheets.Sheet;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes a record of each row of a sheet. */
final class SheetRecords {
    private final Source source;
    private final Consumer<Row> rows;

    SheetRecords(Source source, Consumer<Row> rows) {
        this.source = source;
        this.rows = rows;
    }

    /** {@code exportedValue} undoes the way in which {@code cairn export} writes a cell of this kind of file. */
    void read(Sheet sheet, DeclaredTypes types, Function<Cell, JsonNode> exportedValue) throws IOException {
        if (RecordColumns.fit(sheet.names())) {
            sheet.readCells((line, cells) -> exported(line, cells, exportedValue), this::refuse);
        } else {
            sheet.read(types, this::accept, this::refuse);
        }
    }

    private void accept(Sheet.Row row) {
        ObjectNode fields = Json.object().put("title", row.title()).set("metadata", row.values());
        rows.accept(new Row.Read(source.at(row.line()), fields, row.identity(), row.formerIdentity(), Ties.NONE));
    }

    private void exported(long line, Map<String, Cell> cells, Function<Cell, JsonNode> value) {
        if (!cells.containsKey("title")) {
            refuse(line, "the column 'title' is empty here; fill it");
            return;
        }
        Map<String, JsonNode> values = new LinkedHashMap<>();
        cells.forEach((column, cell) -> values.put(column, value.apply(cell)));
        rows.accept(Exported.row(source, source.at(line), RecordColumns.record(values)));
    }

    private void refuse(long line, String cause) {
        rows.accept(new Row.Refused(source.at(line), cause));
    }
}
