package dev.cairn.cli.importing.sheets;

import dev.cairn.cli.text.UnreadableException;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;

/** Excel's workbooks from 1997 to 2003, read record by record so that only their distinct texts take memory. */
record XlsWorkbook(String name, Path file) implements Workbook {
    private static final long MAX_BYTES = 128 << 20;
    private static final int MAX_COLUMNS = 256;

    @Override
    public List<Tab> tabs() throws IOException {
        List<BoundSheetRecord> sheets = new ArrayList<>();
        each(record -> {
            if (record instanceof BoundSheetRecord sheet) {
                sheets.add(sheet);
            }
            return !(record instanceof EOFRecord);
        });
        return Stream.of(BoundSheetRecord.orderByBofPosition(sheets))
                .map(sheet -> new Tab(sheet.getSheetname(), !sheet.isHidden() && !sheet.isVeryHidden()))
                .toList();
    }

    @Override
    public Grid grid(String tab) {
        return new Grid() {
            @Override
            public void read(Predicate<Line> wantsMore) throws IOException {
                each(new Pass(indexOf(tab), wantsMore)::accept);
            }

            @Override
            public List<MergedCells.Range> merged() throws IOException {
                Pass pass = new Pass(indexOf(tab), line -> true);
                each(pass::accept);
                return pass.merged;
            }
        };
    }

    private int indexOf(String tab) throws IOException {
        return tabs().stream().map(Tab::name).toList().indexOf(tab);
    }

    private void each(Predicate<org.apache.poi.hssf.record.Record> wantsMore) throws IOException {
        if (Files.size(file) > MAX_BYTES) {
            throw new UnreadableException(name, 1, "an .xls workbook has at most 128 MiB; save it as .xlsx");
        }
        try (POIFSFileSystem parts = soundly(() -> new POIFSFileSystem(file.toFile(), true));
                InputStream in = soundly(
                        () -> parts.createDocumentInputStream(HSSFWorkbook.getWorkbookDirEntryName(parts.getRoot())))) {
            RecordFactoryInputStream records = soundly(() -> new RecordFactoryInputStream(in, false));
            Callable<Optional<org.apache.poi.hssf.record.Record>> next =
                    () -> Optional.ofNullable(records.nextRecord());
            boolean more = true;
            while (more) {
                more = soundly(next).filter(wantsMore).isPresent();
            }
        }
    }

    /** The library tells of a bad file with exceptions of many kinds. */
    private <T> T soundly(Callable<T> step) {
        try {
            return step.call();
        } catch (Exception e) {
            throw new UnreadableException(
                    name,
                    1,
                    "this is no workbook, or it is damaged, protected by a password or older than Excel 97;"
                            + " save it as plain .xlsx");
        }
    }

    /** The workbook's own records come first, and then those of each sheet, in which charts are nested. */
    private final class Pass {
        final List<MergedCells.Range> merged = new ArrayList<>();

        private final int wanted;
        private final Predicate<Line> wantsMore;
        private final List<Integer> formatOfStyle = new ArrayList<>();
        private final Map<Integer, String> formats = new HashMap<>();
        private SSTRecord texts = new SSTRecord();
        private boolean from1904;
        private int sheet = -2;
        private int depth;
        private int row;
        private int column;
        private List<Cell> cells = new ArrayList<>();

        Pass(int wanted, Predicate<Line> wantsMore) {
            this.wanted = wanted;
            this.wantsMore = wantsMore;
        }

        boolean accept(org.apache.poi.hssf.record.Record record) {
            if (record instanceof BOFRecord) {
                sheet += depth++ == 0 ? 1 : 0;
            } else if (record instanceof EOFRecord) {
                if (--depth == 0 && sheet == wanted) {
                    endRow();
                    return false;
                }
            } else if (sheet < 0) {
                remember(record);
            } else if (sheet == wanted && depth == 1) {
                return read(record);
            }
            return true;
        }

        private void remember(org.apache.poi.hssf.record.Record record) {
            if (record instanceof SSTRecord table) {
                texts = table;
            } else if (record instanceof ExtendedFormatRecord style) {
                formatOfStyle.add((int) style.getFormatIndex());
            } else if (record instanceof FormatRecord format) {
                formats.put(format.getIndexCode(), format.getFormatString());
            } else if (record instanceof DateWindow1904Record window) {
                from1904 = window.getWindowing() == 1;
            }
        }

        private boolean read(org.apache.poi.hssf.record.Record record) {
            if (record instanceof CellValueRecordInterface cell) {
                if (cell.getRow() != row && !endRow()) {
                    return false;
                }
                row = cell.getRow();
                column = cell.getColumn();
                put(soundly(() -> value(cell)));
            } else if (record instanceof StringRecord ofFormula) {
                put(Cell.typedIn(ofFormula.getString()));
            } else if (record instanceof MergeCellsRecord ranges) {
                for (int i = 0; i < ranges.getNumAreas(); i++) {
                    CellRangeAddress area = ranges.getAreaAt(i);
                    MergedCells.add(
                            name,
                            merged,
                            new MergedCells.Range(
                                    area.getFirstRow() + 1L,
                                    area.getLastRow() + 1L,
                                    area.getFirstColumn(),
                                    area.getLastColumn()));
                }
            }
            return true;
        }

        private void put(Cell cell) {
            if (column >= 0 && column < MAX_COLUMNS) {
                cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), Cell.EMPTY));
                cells.set(column, cell);
            }
        }

        private boolean endRow() {
            Line line = new Line(row + 1L, cells);
            cells = new ArrayList<>();
            return line.width() == 0 || wantsMore.test(line);
        }

        private Cell value(CellValueRecordInterface cell) {
            if (cell instanceof NumberRecord number) {
                return number(number.getValue(), cell);
            } else if (cell instanceof LabelSSTRecord text) {
                return Cell.typedIn(texts.getString(text.getSSTIndex()).getString());
            } else if (cell instanceof LabelRecord text) {
                return Cell.typedIn(text.getValue());
            } else if (cell instanceof BoolErrRecord other) {
                return other.isBoolean() ? Cell.of(other.getBooleanValue()) : error(other.getErrorValue());
            } else if (cell instanceof FormulaRecord formula) {
                return switch (formula.getCachedResultTypeEnum()) {
                    case NUMERIC -> number(formula.getValue(), cell);
                    case BOOLEAN -> Cell.of(formula.getCachedBooleanValue());
                    case ERROR -> error(formula.getCachedErrorValue());
                    // Its text is the next record.
                    case STRING, BLANK, FORMULA, _NONE -> Cell.EMPTY;
                };
            }
            return Cell.EMPTY;
        }

        private Cell number(double value, CellValueRecordInterface cell) {
            int id = formatOfStyle.get(cell.getXFIndex());
            // Before its first day a date is only a number.
            String format = formats.getOrDefault(id, BuiltinFormats.getBuiltinFormat(id));
            return value < 0 && DateUtil.isADateFormat(id, format)
                    ? NumberCells.number(BigDecimal.valueOf(value), 0)
                    : NumberCells.formatted(
                            BigDecimal.valueOf(value), id, format, () -> DateUtil.getLocalDateTime(value, from1904));
        }

        private static Cell error(int code) {
            return Cell.typedIn(FormulaError.forInt(code).getString());
        }
    }
}
