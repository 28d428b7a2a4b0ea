package dev.cairn.cli.importing.sheets;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.cli.input.UnreadableException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook. A formula counts as the value that was saved with it. */
record Workbook(String name, Path file, String sheet) implements Grid {
    /** The digits that Excel shows. Those beyond are noise from binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
    private static final long SECONDS_A_DAY = Duration.ofDays(1).toSeconds();

    static Workbook of(String name, Path file, @Nullable String wanted, Consumer<String> notes) throws IOException {
        List<String> all;
        List<String> visible;
        try (ReadableWorkbook book = open(name, file)) {
            all = book.getSheets().map(sheet -> sheet.getName()).toList();
            visible = book.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .map(sheet -> sheet.getName())
                    .toList();
        }
        if (wanted != null && all.contains(wanted)) {
            return new Workbook(name, file, wanted);
        }
        List<String> tables = new ArrayList<>();
        for (String sheet : visible) {
            if (visible.size() == 1 || new Workbook(name, file, sheet).hasColumns()) {
                tables.add(sheet);
            }
        }
        if (wanted != null || tables.size() != 1) {
            throw new UnreadableException(
                    name, 1, "choose a sheet with --sheet; the workbook has '" + String.join("', '", all) + "'");
        } else if (all.size() > 1) {
            notes.accept(name + ": the sheet '" + tables.get(0) + "' is read. To read another, give --sheet.");
        }
        return new Workbook(name, file, tables.get(0));
    }

    @Override
    public void read(Predicate<Line> wantsMore) throws IOException {
        long number = 1;
        try (ReadableWorkbook book = open(name, file);
                Stream<Row> rows = book.findSheet(sheet).orElseThrow().openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                number = row.getRowNum();
                Line line = new Line(number, row.stream().map(Workbook::cell).toList());
                if (line.width() > 0 && !wantsMore.test(line)) {
                    return;
                }
            }
        } catch (ExcelReaderException e) {
            throw new UnreadableException(name, number, "the workbook is damaged: " + e.getMessage());
        }
    }

    @Override
    public Optional<DecimalMark> usualMark() {
        return Optional.empty();
    }

    @Override
    public boolean keepsEmptyCells() {
        return false;
    }

    /** As opposed to being empty, or a page of remarks. */
    private boolean hasColumns() throws IOException {
        List<Line> wide = new ArrayList<>();
        read(line -> line.filled() < 2 || !wide.add(line));
        return !wide.isEmpty();
    }

    private static ReadableWorkbook open(String name, Path file) {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(name, 1, "this is no .xlsx workbook; unpack an archive, or save it as .xlsx");
        }
    }

    private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
        if (cell == null) {
            return Cell.EMPTY;
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            String format = Objects.toString(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT);
            String code = LITERALS.matcher(format).replaceAll("");
            int id = requireNonNullElse(cell.getDataFormatId(), 0);
            boolean builtInDate = (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
            if (builtInDate || code.matches(".*[ydhms].*")) {
                boolean date = builtInDate || code.matches(".*[yd].*") || !code.matches(".*[hs].*");
                return new Cell(date ? date(cell.asDate(), code.contains("h")) : time(number), Cell.Kind.TEXT);
            }
            return number(number, code);
        } else if (cell.getType() == CellType.ERROR) {
            return Cell.typedIn(Objects.toString(cell.getRawValue(), "#N/A"));
        } else if (value == null && cell.getFormula() != null) {
            return new Cell(
                    "the formula in " + cell.getAddress() + " has no value yet; open the workbook and save it",
                    Cell.Kind.FAULT);
        }
        return Cell.typedIn(Objects.toString(value, ""));
    }

    private static Cell number(BigDecimal stored, String code) {
        BigDecimal number = (stored.scale() > 0 ? stored.round(SHOWN) : stored).stripTrailingZeros();
        String text = Math.abs(number.scale()) > 20 ? number.toString() : number.toPlainString();
        boolean padded = code.matches("0+") && text.matches("\\d+") && text.length() < code.length();
        return padded
                ? new Cell(code.substring(text.length()) + text, Cell.Kind.TEXT)
                : new Cell(text, Cell.Kind.NUMBER);
    }

    private static String date(LocalDateTime moment, boolean showsTime) {
        return showsTime || !moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment)
                : moment.toLocalDate().toString();
    }

    /** A time of day, or a duration, whose hours may pass 24. */
    private static String time(BigDecimal days) {
        Duration time = Duration.ofMillis(Math.round(days.abs().doubleValue() * SECONDS_A_DAY * 1000));
        return (days.signum() < 0 ? "-" : "")
                + String.format(
                        Locale.ROOT, "%02d:%02d:%02d", time.toHours(), time.toMinutesPart(), time.toSecondsPart())
                + (time.toMillisPart() == 0 ? "" : String.format(Locale.ROOT, ".%03d", time.toMillisPart()));
    }
}
