package dev.cairn.cli.importing.sheets;

import dev.cairn.cli.text.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file of several sheets. A formula counts as the value that was saved with it. */
interface Workbook {
    record Tab(String name, boolean visible) {}

    List<Tab> tabs() throws IOException;

    Grid grid(String tab);

    /** The sheet that is {@code wanted}, or else the only one with a table. */
    static Grid sheetOf(String name, Path file, @Nullable String wanted, Consumer<String> notes) throws IOException {
        Workbook book = open(name, file);
        List<Tab> tabs = book.tabs();
        List<String> all = tabs.stream().map(Tab::name).toList();
        if (wanted != null && all.contains(wanted)) {
            return book.grid(wanted);
        }
        List<String> visible = tabs.stream().filter(Tab::visible).map(Tab::name).toList();
        List<String> tables = new ArrayList<>();
        for (int i = 0; i < visible.size() && tables.size() < 2; i++) {
            if (visible.size() == 1 || hasColumns(book.grid(visible.get(i)))) {
                tables.add(visible.get(i));
            }
        }
        if (wanted != null || tables.size() != 1) {
            throw new UnreadableException(
                    name, 1, "choose a sheet with --sheet; the workbook has '" + String.join("', '", all) + "'");
        } else if (all.size() > 1) {
            notes.accept("the sheet '" + tables.get(0) + "' is read. To read another, give --sheet.");
        }
        return book.grid(tables.get(0));
    }

    private static Workbook open(String name, Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (HexFormat.of().formatHex(in.readNBytes(4)).equals("d0cf11e0")) {
                return new XlsWorkbook(name, file);
            }
        }
        return ZippedXml.has(file, OdsWorkbook.CONTENT) ? new OdsWorkbook(name, file) : new XlsxWorkbook(name, file);
    }

    /** As opposed to being empty, or a page of remarks. */
    private static boolean hasColumns(Grid grid) throws IOException {
        List<Line> wide = new ArrayList<>();
        grid.read(line -> line.filled() < 2 || !wide.add(line));
        return !wide.isEmpty();
    }
}
