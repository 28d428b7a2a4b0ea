package dev.cairn.cli.importing.sheets;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.cli.text.UnreadableException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Excel's workbooks since 2007. */
record XlsxWorkbook(String name, Path file) implements Workbook {
    private static final String PARTS = "xl/_rels/workbook.xml.rels";
    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3}\\d{1,7}):([A-Z]{1,3}\\d{1,7})");

    @Override
    public List<Tab> tabs() throws IOException {
        try (ReadableWorkbook book = open()) {
            return book.getSheets()
                    .map(sheet -> new Tab(sheet.getName(), sheet.getVisibility() == SheetVisibility.VISIBLE))
                    .toList();
        }
    }

    @Override
    public Grid grid(String tab) {
        return new Grid() {
            @Override
            public void read(Predicate<Line> wantsMore) throws IOException {
                readRows(tab, wantsMore);
            }

            @Override
            public List<MergedCells.Range> merged() throws IOException {
                return readMerged(tab);
            }
        };
    }

    private void readRows(String tab, Predicate<Line> wantsMore) throws IOException {
        long number = 1;
        try (ReadableWorkbook book = open();
                Stream<Row> rows = book.findSheet(tab).orElseThrow().openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                number = row.getRowNum();
                Line line =
                        new Line(number, row.stream().map(XlsxWorkbook::cell).toList());
                if (line.width() > 0 && !wantsMore.test(line)) {
                    return;
                }
            }
        } catch (ExcelReaderException e) {
            throw new UnreadableException(name, number, "the workbook is damaged; open it and save it again");
        }
    }

    /** The library passes over these, which stand after the rows. */
    private List<MergedCells.Range> readMerged(String tab) throws IOException {
        List<MergedCells.Range> ranges = new ArrayList<>();
        for (String part : partsOf(tab)) {
            ZippedXml.read(name, file, part, xml -> {
                while (ZippedXml.next(xml, "mergeCell")) {
                    Matcher range = RANGE.matcher(ZippedXml.attribute(xml, "ref"));
                    if (range.matches()) {
                        CellAddress first = new CellAddress(range.group(1));
                        CellAddress last = new CellAddress(range.group(2));
                        MergedCells.add(
                                name,
                                ranges,
                                new MergedCells.Range(
                                        first.getRow() + 1L, last.getRow() + 1L, first.getColumn(), last.getColumn()));
                    }
                }
            });
        }
        return ranges;
    }

    private List<String> partsOf(String tab) throws IOException {
        List<String> parts = new ArrayList<>();
        if (ZippedXml.has(file, PARTS)) {
            try (ReadableWorkbook book = open()) {
                String id = book.findSheet(tab).orElseThrow().getId();
                ZippedXml.read(name, file, PARTS, xml -> {
                    while (ZippedXml.next(xml, "Relationship")) {
                        String target = ZippedXml.attribute(xml, "Target");
                        if (ZippedXml.attribute(xml, "Id").equals(id)) {
                            parts.add(target.startsWith("/") ? target.substring(1) : "xl/" + target);
                        }
                    }
                });
            }
        }
        return parts.stream().filter(part -> ZippedXml.has(file, part)).toList();
    }

    private ReadableWorkbook open() {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(
                    name, 1, "this is no .xlsx, .xls or .ods workbook; unpack an archive, or save it as one of these");
        }
    }

    private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return NumberCells.formatted(
                    number, requireNonNullElse(cell.getDataFormatId(), 0), cell.getDataFormatString(), cell::asDate);
        } else if (value instanceof Boolean truth) {
            return Cell.of(truth);
        } else if (cell.getType() == CellType.ERROR) {
            return Cell.typedIn(Objects.toString(cell.getRawValue(), "#N/A"));
        } else if (value == null && cell.getFormula() != null) {
            return new Cell(
                    "the formula in " + cell.getAddress() + " has no value yet; open the workbook and save it",
                    Cell.Kind.FAULT);
        }
        return Cell.typedIn(Objects.toString(value, ""));
    }
}
