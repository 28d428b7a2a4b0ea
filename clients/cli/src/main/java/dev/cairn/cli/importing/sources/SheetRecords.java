package dev.cairn.cli.importing.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.exporting.RecordColumns;
import dev.cairn.cli.importing.sheets.Cell;
import dev.cairn.cli.importing.sheets.Sheet;
import dev.cairn.cli.text.UnreadableException;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes a record of each row of a sheet. In a correction, an empty cell removes what its record has there. */
final class SheetRecords {
    /** True and false as Excel, R and pandas write them when they save an export again. */
    private static final List<List<String>> RESPELLED = List.of(List.of("TRUE", "FALSE"), List.of("True", "False"));

    private final Source source;
    private final Matching matching;
    private final Consumer<Row> rows;

    SheetRecords(Source source, Matching matching, Consumer<Row> rows) {
        this.source = source;
        this.matching = matching;
        this.rows = rows;
    }

    /** {@code exportedValue} undoes the way in which {@code cairn export} writes a cell of this kind of file. */
    void read(Sheet sheet, DeclaredTypes types, Function<Cell, JsonNode> exportedValue) throws IOException {
        List<String> names = sheet.names();
        if (matching.byId()) {
            requireEditedExport(names);
        }
        if (matching.byId() || RecordColumns.fit(names)) {
            sheet.readCells((line, cells) -> exported(line, names, valuesOf(cells, exportedValue)), this::refuse);
        } else {
            requireKeyAmong(sheet.labels());
            sheet.read(types, this::accept, this::refuse);
        }
    }

    private void requireEditedExport(List<String> names) {
        if (!names.contains("id") || !(names.contains("updated") || names.contains("revision"))) {
            throw unreadable("--update needs the columns 'id' and 'updated' of 'cairn export'. "
                    + "For a sheet of your own, give --key COLUMN");
        }
        for (String name : names) {
            if (!RecordColumns.knows(name)) {
                throw unreadable("a record has no field '" + name + "'. For metadata, call the column md." + name);
            }
        }
    }

    private void requireKeyAmong(List<String> names) {
        String key = matching.key();
        if (key != null && !key.equals("title") && !key.startsWith("md.") && !names.contains(key)) {
            throw unreadable("there is no column '" + key + "', only '" + String.join("', '", names) + "'");
        }
    }

    private void accept(Sheet.Row row) {
        ObjectNode fields = Json.object().put("title", row.title()).set("metadata", row.values());
        if (matching.corrects()) {
            ArrayNode removed = fields.putArray("remove");
            row.leftOut().forEach(pointer -> removed.add("/metadata" + pointer));
        }
        rows.accept(new Row.Read(source.at(row.line()), fields, row.identity(), row.formerIdentity(), Ties.NONE));
    }

    private void exported(long line, List<String> names, Map<String, JsonNode> values) {
        if (names.contains("title") && !values.containsKey("title")) {
            refuse(line, "the column 'title' is empty here; fill it");
            return;
        }
        ObjectNode record = RecordColumns.record(values);
        if (matching.corrects()) {
            ArrayNode removed = record.putArray("remove");
            names.stream()
                    .filter(name -> !values.containsKey(name))
                    .forEach(name -> removed.add(RecordColumns.pointer(name).toString()));
        }
        if (matching.byId()) {
            Exported.edited(source.at(line), record).ifPresent(rows);
        } else {
            rows.accept(Exported.row(source, source.at(line), record));
        }
    }

    /** The column 'enforce' is always true or false, and so shows how the file spells those. */
    private static Map<String, JsonNode> valuesOf(Map<String, Cell> cells, Function<Cell, JsonNode> value) {
        Cell enforce = cells.get("enforce");
        List<String> truths = RESPELLED.stream()
                .filter(pair -> enforce != null && pair.contains(enforce.text()))
                .findFirst()
                .orElse(List.of());
        Map<String, JsonNode> values = new LinkedHashMap<>();
        cells.forEach((column, cell) -> values.put(
                column,
                truths.contains(cell.text()) && (column.equals("enforce") || column.startsWith("md."))
                        ? BooleanNode.valueOf(truths.indexOf(cell.text()) == 0)
                        : value.apply(cell)));
        return values;
    }

    private UnreadableException unreadable(String cause) {
        return new UnreadableException(source.name(), 1, cause);
    }

    private void refuse(long line, String cause) {
        rows.accept(new Row.Refused(source.at(line), cause));
    }
}
