package dev.cairn.cli.importing.sources;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.exporting.CsvCells;
import dev.cairn.cli.exporting.ExportPaths;
import dev.cairn.cli.exporting.XlsxCells;
import dev.cairn.cli.importing.sheets.Sheet;
import dev.cairn.cli.importing.sources.SourceOptions.Format;
import dev.cairn.cli.input.Yaml;
import dev.cairn.cli.text.Encoding;
import dev.cairn.cli.text.UnreadableException;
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
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Chooses the reader that fits a file. A fault in the content is a refused row, not an exception. */
public final class Sources {
    private static final int GLIMPSE_CHARS = 4096;
    /** An array, unlike Illumina's [Header], or an object whose first line does not close it. */
    private static final Pattern SPANS_LINES = Pattern.compile("\\s*(\\[(?![A-Z][\\w ]*])|\\{[^}\\r\\n]*\\R\\s*\")");

    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table)\\b");

    private final SourceOptions options;
    private final Schemas schemas;
    private final Supplier<Path> scratch;
    private final Consumer<String> notes;

    /** {@code usual} is for sheets, and for the records that name no schema or collection which has one. */
    public record Schemas(DeclaredTypes usual, Function<JsonNode, Optional<DeclaredTypes>> ofRecord) {
        public static Schemas only(DeclaredTypes usual) {
            return new Schemas(usual, record -> Optional.empty());
        }

        DeclaredTypes of(JsonNode record) {
            return ofRecord.apply(record).orElse(usual);
        }
    }

    /** {@code scratch} gives new paths for files that last until the import has ended. */
    public Sources(SourceOptions options, Schemas schemas, Supplier<Path> scratch, Consumer<String> notes) {
        this.options = options;
        this.schemas = schemas;
        this.scratch = scratch;
        this.notes = notes;
    }

    public void read(Source source, Consumer<Row> rows) throws IOException {
        AtomicBoolean begun = new AtomicBoolean();
        try {
            readAny(source, rows.andThen(row -> begun.set(true)));
            if (!begun.get()) {
                notes.accept(source.name() + " holds no records.");
            }
        } catch (UnreadableException e) {
            String lost = begun.get() ? "the rest of the file was not read" : "nothing was taken from the file";
            rows.accept(new Row.Refused(source.at(e.line()), e.reason() + "; " + lost));
        }
    }

    private void readAny(Source source, Consumer<Row> rows) throws IOException {
        Path listing = source.path().resolve(ExportPaths.LISTING);
        if (source.path().endsWith(ExportPaths.CRATE_METADATA)) {
            rows.accept(new Row.Refused(source.at(1), "to import an RO-Crate, name its folder"));
        } else if (!Files.isDirectory(source.path())) {
            readFile(source, rows);
        } else if (!Files.isRegularFile(source.path().resolve(ExportPaths.CRATE_METADATA))) {
            new SidecarFolder(source, options, rows).read();
        } else if (Files.isRegularFile(listing)) {
            read(new Source(listing.toString(), listing), rows);
        } else {
            CrateRecords crate =
                    new CrateRecords(source, CrateContent.Folder.of(source.name(), source.path()), options.reading);
            rows.accept(new Row.FormerWhole(
                    source.at(1),
                    SidecarFolder.identityOf(source.path().resolve(ExportPaths.CRATE_METADATA), crate.document())));
            crate.read(rows);
        }
    }

    private void readFile(Source source, Consumer<Row> rows) throws IOException {
        String magic;
        try (InputStream in = source.open()) {
            magic = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (magic.equals("504b0304") && readZippedCrate(source, rows)) {
            return;
        } else if (magic.matches("504b0304|d0cf11e0")
                || (options.format != null && options.format.isWorkbook())
                || (magic.isEmpty() && source.nameEndsIn("xlsx?|ods"))) {
            Sheet sheet = Sheet.ofWorkbook(source.name(), source.path(), options.sheet(), notes);
            new SheetRecords(source, options.matching(), rows)
                    .read(sheet, schemas.usual(), cell -> XlsxCells.value(cell.text(), cell.stored()));
        } else if (magic.startsWith("1f8b")) {
            throw new UnreadableException(source.name(), 1, "the file is compressed; try zcat FILE | cairn import -");
        } else {
            readText(source, rows);
        }
    }

    /** Returns whether the archive holds one. */
    private boolean readZippedCrate(Source source, Consumer<Row> rows) throws IOException {
        try (ZipFile zip = new ZipFile(source.path().toFile())) {
            Optional<String> top = CrateContent.Zipped.topOf(zip);
            if (top.isPresent()) {
                CrateContent content = new CrateContent.Zipped(source, zip, top.get(), scratch);
                if (content.paths().contains(ExportPaths.LISTING)) {
                    throw new UnreadableException(source.name(), 1, "unpack this export, and name its folder");
                }
                new CrateRecords(source, content, options.reading).read(rows);
            } else if (source.nameEndsIn("eln")) {
                throw new UnreadableException(source.name(), 1, "the archive has no " + ExportPaths.CRATE_METADATA);
            }
            return top.isPresent();
        } catch (ZipException e) {
            if (source.nameEndsIn("eln|zip")) {
                throw new UnreadableException(source.name(), 1, "the archive is damaged, or protected by a password");
            }
            return false;
        }
    }

    private void readText(Source source, Consumer<Row> rows) throws IOException {
        Encoding encoding = Encoding.of(source.name(), source::open, options.reading.encoding(), notes);
        Format format = options.format == null ? format(source, glimpse(source, encoding)) : options.format;
        if (format == Format.CSV || format == Format.TSV) {
            Sheet sheet = Sheet.ofText(source.name(), source.path(), encoding, options.sheet(), notes);
            new SheetRecords(source, options.matching(), rows)
                    .read(sheet, schemas.usual(), cell -> CsvCells.value(cell.text()));
            return;
        } else if (format != Format.JSONL) {
            encoding.requireDecodable(source.name(), source::open);
        }
        Documents documents = new Documents(source, options, notes, rows);
        try (BufferedReader text = encoding.reader(source.open())) {
            if (format == Format.YAML) {
                Yaml.warnOfNoBreakSpaces(source.name(), glimpse(source, encoding), notes);
                Yaml.each(
                        source.name(),
                        text,
                        options.reading,
                        (line, value) -> documents.accept(line, value, schemas::of));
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
        } else if (MARKUP.matcher(start).lookingAt()) {
            throw new UnreadableException(
                    source.name(), 1, "this is HTML or XML; if it holds a table, open it and save it as .xlsx or CSV");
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
