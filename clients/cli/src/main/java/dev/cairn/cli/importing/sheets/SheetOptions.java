package dev.cairn.cli.importing.sheets;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a user can say about a sheet that leaves something open. */
public final class SheetOptions {
    @Option(names = "--sheet", order = 50, paramLabel = "NAME", description = "Which sheet of a workbook to read.")
    @Nullable
    String sheet;

    @Option(
            names = "--header-line",
            order = 51,
            paramLabel = "N",
            description = "The line that names a sheet's columns. Default: the first below any title.")
    long headerLine;

    @Option(
            names = "--delimiter",
            order = 52,
            paramLabel = "CHAR",
            description = "What separates cells. Default: the comma, semicolon, tab or | that fits.")
    @Nullable
    Character delimiter;

    @Option(
            names = "--decimal",
            order = 53,
            paramLabel = "MARK",
            description = "point or comma, for a sheet in which 1,234 or 1.234 could be either.")
    @Nullable
    DecimalMark decimal;

    @Option(
            names = "--missing",
            order = 54,
            paramLabel = "TEXT",
            description = "A cell with this text, such as n/a or -999, counts as empty. Repeatable.")
    List<String> missing = new ArrayList<>();
}
