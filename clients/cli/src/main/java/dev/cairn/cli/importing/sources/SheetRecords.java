package dev.cairn.cli.importing.sources;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.exporting.CsvLayout;
import dev.cairn.cli.importing.sheets.Sheet;
import dev.cairn.cli.input.UnreadableException;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Makes a record of each row of a sheet. */
record SheetRecords(Source source, String titleColumn, boolean exported, Consumer<Row> rows) implements Sheet.Rows {
    static void read(Source source, Sheet sheet, SourceOptions options, DeclaredTypes types, Consumer<Row> rows)
            throws IOException {
        List<String> names = sheet.names();
        String wanted = requireNonNullElse(options.title, "title");
        Optional<String> title = names.contains(wanted)
                ? Optional.of(wanted)
                : names.stream().filter(wanted::equalsIgnoreCase).findFirst();
        if (title.isEmpty() && options.title != null) {
            throw new UnreadableException(
                    source.name(),
                    sheet.headerLine(),
                    "there is no column '" + wanted + "', only '" + String.join("', '", names) + "'");
        }
        SheetRecords records = new SheetRecords(source, title.orElse(names.get(0)), CsvLayout.fits(names), rows);
        if (records.exported()) {
            sheet.readText(records);
        } else {
            sheet.read(types, records.titleColumn(), options.reading.nanAsNull(), records);
        }
    }

    @Override
    public void row(long line, Map<String, String> cells, ObjectNode values) {
        Row.Place place = source.at(line);
        String title = cells.get(titleColumn);
        if (title == null) {
            refused(
                    line,
                    "the column '" + titleColumn
                            + "' is empty here; fill it, or take the title from another with --title");
        } else if (exported) {
            rows.accept(Exported.row(source, place, CsvLayout.record(cells)));
        } else {
            ObjectNode fields = Json.object().put("title", title).set("metadata", values);
            // The cells, not the values: mending one cell can change the type of its whole column.
            rows.accept(new Row.Read(place, fields, Json.write(new TreeMap<>(cells)), Ties.NONE));
        }
    }

    @Override
    public void refused(long line, String cause) {
        rows.accept(new Row.Refused(source.at(line), cause));
    }
}
