package dev.cairn.cli.importing.sources;

import dev.cairn.cli.importing.sheets.SheetOptions;
import dev.cairn.cli.input.ReadingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read the files of an import. */
public final class SourceOptions {
    enum Format {
        JSON,
        JSONL,
        YAML,
        CSV,
        TSV,
        XLSX,
        XLS,
        ODS;

        boolean isWorkbook() {
            return this == XLSX || this == XLS || this == ODS;
        }
    }

    @Option(
            names = "--title",
            order = 40,
            paramLabel = "COLUMN",
            description = "The column or key that holds the title. Default: 'title', else a sheet's first column.")
    @Nullable
    String title;

    @Option(names = "--bare", order = 41, description = "Each JSON or YAML object is just the metadata of a record.")
    boolean bare;

    @Option(
            names = "--format",
            order = 42,
            paramLabel = "NAME",
            description = "json, jsonl, yaml, csv, tsv, xlsx, xls or ods. Default: by the file's name and content.")
    @Nullable
    Format format;

    @Mixin
    private SheetFlags sheet = new SheetFlags();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Mixin
    private Matching matching = new Matching();

    public Matching matching() {
        return matching;
    }

    SheetOptions sheet() {
        return sheet.options(title, reading.nanAsNull());
    }
}
