package dev.cairn.cli.importing.sheets;

import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user can say about a sheet that leaves something open.
 *
 * @param headerLine where the header starts, or 0 to find it
 * @param headerRows how many lines it has, or 0 to tell by their look
 * @param kept lines that are records, whatever they look like
 */
public record SheetOptions(
        @Nullable String sheet,
        @Nullable Character delimiter,
        long headerLine,
        int headerRows,
        LineNumbers skipped,
        LineNumbers kept,
        @Nullable String title,
        @Nullable DecimalMark decimal,
        List<String> missing,
        boolean nanAsNull,
        Dates dates) {
    public static final int MAX_HEADER_ROWS = 5;

    /** If {@code wanted}, dates become ISO 8601 also where no schema asks for that. */
    public record Dates(
            boolean wanted,
            @Nullable DateOrder order,
            @Nullable ZoneId zone) {}
}
