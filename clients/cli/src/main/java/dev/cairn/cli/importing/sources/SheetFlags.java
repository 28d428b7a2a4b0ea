package dev.cairn.cli.importing.sources;

import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.importing.sheets.DateOrder;
import dev.cairn.cli.importing.sheets.DecimalMark;
import dev.cairn.cli.importing.sheets.LineNumbers;
import dev.cairn.cli.importing.sheets.SheetOptions;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The command line's way to give {@link SheetOptions}. */
final class SheetFlags {
    @Option(names = "--sheet", order = 50, paramLabel = "NAME", description = "Which sheet of a workbook to read.")
    private @Nullable String sheet;

    @Option(
            names = "--header-line",
            order = 51,
            paramLabel = "N",
            description = "The line that names a sheet's columns. Default: the first below any title.")
    private long headerLine;

    @Option(
            names = "--header-rows",
            order = 52,
            paramLabel = "N",
            description = "How many lines are joined to name the columns, up to 5. Default: by their look.")
    private int headerRows;

    @Option(
            names = "--skip-rows",
            order = 53,
            paramLabel = "LINES",
            converter = LineNumbersConverter.class,
            description = "Leave out the lines with these numbers, such as 2 or 2,5-7,90-")
    private LineNumbers skipped = LineNumbers.NONE;

    @Option(
            names = "--keep-rows",
            order = 54,
            paramLabel = "LINES",
            converter = LineNumbersConverter.class,
            description = "These lines are records, even if they look like units, remarks or totals.")
    private LineNumbers kept = LineNumbers.NONE;

    @Option(
            names = "--delimiter",
            order = 55,
            paramLabel = "CHAR",
            description = "What separates cells. Default: the comma, semicolon, tab or | that fits.")
    private @Nullable Character delimiter;

    @Option(
            names = "--decimal",
            order = 56,
            paramLabel = "MARK",
            description = "point or comma, for a sheet in which 1,234 or 1.234 could be either.")
    private @Nullable DecimalMark decimal;

    @Option(
            names = "--missing",
            order = 57,
            paramLabel = "TEXT",
            description = "A cell with this text, such as n/a or -999, counts as empty. Repeatable.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--dates",
            order = 58,
            description = "Rewrite columns of dates, such as 31.01.2026 or 31 Jan 2026, as ISO 8601.")
    private boolean dates;

    @Option(
            names = "--date-order",
            order = 59,
            paramLabel = "ORDER",
            description = "dmy, mdy or ymd, for dates such as 03/04/2026. Implies --dates.")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--timezone",
            order = 60,
            paramLabel = "ZONE",
            converter = ZoneConverter.class,
            description = "For times that name none: Europe/Berlin, UTC or +01:00. Implies --dates.")
    private @Nullable ZoneId zone;

    SheetOptions options(@Nullable String title, boolean nanAsNull) {
        if (headerRows < 0 || headerRows > SheetOptions.MAX_HEADER_ROWS) {
            throw new CliException("--header-rows is from 1 to " + SheetOptions.MAX_HEADER_ROWS + ".");
        }
        return new SheetOptions(
                sheet,
                delimiter,
                headerLine,
                headerRows,
                skipped,
                kept,
                title,
                decimal,
                missing,
                nanAsNull,
                new SheetOptions.Dates(dates || dateOrder != null || zone != null, dateOrder, zone));
    }

    static final class LineNumbersConverter implements ITypeConverter<LineNumbers> {
        @Override
        public LineNumbers convert(String text) {
            try {
                return LineNumbers.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    static final class ZoneConverter implements ITypeConverter<ZoneId> {
        @Override
        public ZoneId convert(String text) {
            try {
                return ZoneId.of(text);
            } catch (DateTimeException e) {
                throw new TypeConversionException(
                        "'" + text + "' is no time zone; write one such as Europe/Berlin, UTC or +01:00");
            }
        }
    }
}
