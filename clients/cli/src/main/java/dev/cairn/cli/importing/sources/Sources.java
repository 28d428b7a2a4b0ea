package dev.cairn.cli.importing.sources;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.exporting.ExportPaths;
import dev.cairn.cli.importing.sheets.Sheet;
import dev.cairn.cli.importing.sources.SourceOptions.Format;
import dev.cairn.cli.input.Encoding;
import dev.cairn.cli.input.UnreadableException;
import dev.cairn.cli.input.Yaml;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Chooses the reader that fits a file. A fault in the content is a refused row, not an exception. */
public final class Sources {
    private static final int GLIMPSE_CHARS = 4096;
    /** An array, or an object whose first line does not close it. */
    private static final Pattern SPANS_LINES = Pattern.compile("\\s*(\\[|\\{[^}\\r\\n]*\\R\\s*\")");

    private final SourceOptions options;
    private final DeclaredTypes types;
    private final Function<JsonNode, Optional<DeclaredTypes>> ownTypes;
    private final Consumer<String> notes;

    /** {@code types} are for the records that {@code ownTypes} has none for. */
    public Sources(
            SourceOptions options,
            DeclaredTypes types,
            Function<JsonNode, Optional<DeclaredTypes>> ownTypes,
            Consumer<String> notes) {
        this.options = options;
        this.types = types;
        this.ownTypes = ownTypes;
        this.notes = notes;
    }

    public void read(Source source, Consumer<Row> rows) throws IOException {
        Path listing = source.path().resolve(ExportPaths.LISTING);
        if (source.path().endsWith(ExportPaths.CRATE_METADATA)) {
            rows.accept(new Row.Refused(source.at(1), "to import an RO-Crate, name its folder"));
        } else if (!Files.isDirectory(source.path())) {
            AtomicBoolean begun = new AtomicBoolean();
            try {
                readFile(source, rows.andThen(row -> begun.set(true)));
            } catch (UnreadableException e) {
                String lost = begun.get() ? "the rest of the file was not read" : "nothing was taken from the file";
                rows.accept(new Row.Refused(source.at(e.line()), e.reason() + "; " + lost));
            }
        } else if (Files.isRegularFile(listing) && Files.exists(source.path().resolve(ExportPaths.CRATE_METADATA))) {
            read(new Source(listing.toString(), listing), rows);
        } else {
            new SidecarFolder(source, options, rows).read();
        }
    }

    private void readFile(Source source, Consumer<Row> rows) throws IOException {
        String magic;
        try (InputStream in = source.open()) {
            magic = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (magic.equals("504b0304")
                || options.format == Format.XLSX
                || (magic.isEmpty() && source.nameEndsIn("xlsx"))) {
            Sheet sheet = Sheet.ofWorkbook(source.name(), source.path(), options.sheet, notes);
            SheetRecords.read(source, sheet, options, types, rows);
            return;
        } else if (magic.equals("d0cf11e0")) {
            throw new UnreadableException(source.name(), 1, "save this .xls or protected workbook as plain .xlsx");
        } else if (magic.startsWith("1f8b")) {
            throw new UnreadableException(source.name(), 1, "the file is compressed; try zcat FILE | cairn import -");
        }
        Encoding encoding = Encoding.of(source.name(), source::open, options.reading, notes);
        Format format = options.format == null ? format(source, glimpse(source, encoding)) : options.format;
        if (format == Format.CSV || format == Format.TSV) {
            Sheet sheet = Sheet.ofText(source.name(), source.path(), encoding, options.sheet, notes);
            SheetRecords.read(source, sheet, options, types, rows);
            return;
        } else if (format != Format.JSONL) {
            encoding.requireDecodable(source.name(), source::open);
        }
        Documents documents = new Documents(source, options, notes, rows);
        try (BufferedReader text = encoding.reader(source.open())) {
            if (format == Format.YAML) {
                Yaml.each(
                        source.name(),
                        text,
                        options.reading,
                        (line, value) -> documents.accept(
                                line, value, record -> ownTypes.apply(record).orElse(types)));
            } else if (format == Format.JSON) {
                JsonValues.read(source, options.reading.parser(text), documents);
            } else {
                JsonValues.readLines(text, encoding, options.reading, documents);
            }
        }
    }

    private static Format format(Source source, String start) {
        if (Yaml.isNameOfYaml(source.name())) {
            return Format.YAML;
        } else if (source.nameEndsIn("csv|tsv|tab")) {
            return Format.CSV;
        } else if (Yaml.startsLikeYaml(start)) {
            return Format.YAML;
        } else if (SPANS_LINES.matcher(start).lookingAt()) {
            return Format.JSON;
        } else if (start.isBlank() || start.strip().startsWith("{") || source.nameEndsIn("jsonl|ndjson")) {
            return Format.JSONL;
        } else if (source.nameEndsIn("json")) {
            return Format.JSON;
        } else if (start.indexOf('\0') >= 0) {
            throw new UnreadableException(
                    source.name(), 1, "this is not text; to import data files, name their folder");
        }
        return Format.CSV;
    }

    private static String glimpse(Source source, Encoding encoding) throws IOException {
        try (BufferedReader text = encoding.reader(source.open())) {
            char[] start = new char[GLIMPSE_CHARS];
            return new String(start, 0, Math.max(0, text.read(start)));
        }
    }
}
