package dev.cairn.cli.exporting;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.files.FileQueue;
import dev.cairn.cli.files.RemoteFile;
import dev.cairn.cli.terminal.Progress;
import dev.cairn.cli.terminal.Text;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Write the records of a search or a collection as JSON Lines, CSV, xlsx or an RO-Crate.",
            "JSON Lines and RO-Crate hold their collections, links, schemas and files too, "
                    + "and 'cairn import' brings all of it back."
        },
        footer = {
            "  cairn export --collection p:cryo:beamtime -o beamtime.jsonl",
            "  cairn export 'md.temperature > 300' -o hot.xlsx",
            "  cairn export --collection paper --format ro-crate -o paper --license CC-BY-4.0"
        })
public final class Export extends ClientCommand {
    @Parameters(
            paramLabel = "EXPR",
            arity = "0..1",
            description = "A condition, as for 'cairn search'. Default: all that you may read.")
    private @Nullable String where;

    @Option(names = "--text", paramLabel = "WORDS", description = "Words in the title, description, tags or metadata.")
    private @Nullable String text;

    @Option(names = "--collection", paramLabel = "REF", description = "Only this collection and those inside it.")
    private @Nullable String collection;

    @Option(names = "--schema", paramLabel = "ID", description = "Only records with this schema.")
    private @Nullable String schema;

    @Option(names = "--tag", paramLabel = "TAG", description = "Only records with this tag. Repeatable.")
    private List<String> tags = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATH",
            description = "A file, or the folder of an RO-Crate. Default: standard output, without the files' content.")
    private @Nullable Path output;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "jsonl, csv, xlsx or ro-crate. Default: by a PATH that ends in .csv or .xlsx, else jsonl.")
    private @Nullable Format format;

    @Option(names = "--bom", description = "Start CSV with the byte-order mark by which Excel knows it as UTF-8.")
    private boolean marked;

    @Option(names = "--no-files", description = "List the records' files, but do not download them.")
    private boolean withoutFiles;

    @Option(names = "--license", paramLabel = "ID", description = "For an RO-Crate: an SPDX id or a URL.")
    private @Nullable String license;

    private long records;

    enum Format {
        JSONL,
        CSV,
        XLSX,
        RO_CRATE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    @Override
    protected void run() throws IOException {
        ObjectNode query = Json.object().put("where", where).put("text", text).put("schema", schema);
        tags.forEach(tag -> query.withArrayProperty("tags").add(tag));
        Selection selection = Selection.of(api(), query, collection);
        Format chosen = chosenFormat();
        long files = 0;
        if (chosen == Format.CSV) {
            Output.write(output, terminal(), lines -> SheetExport.csv(counted(selection), marked, lines));
        } else if (chosen == Format.JSONL) {
            files = writeListing(selection, output);
        } else if (output == null) {
            throw new CliException((chosen == Format.XLSX ? "A workbook is a file." : "An RO-Crate is a folder.")
                    + " Name it with --output.");
        } else if (chosen == Format.XLSX) {
            Output.replace(output, out -> SheetExport.xlsx(counted(selection), out));
        } else {
            Path listing = Files.createDirectories(output).resolve(ExportPaths.LISTING);
            files = writeListing(selection, listing);
            RoCrate.About about = new RoCrate.About(selection.title(), selection.description(), license);
            Output.write(
                    output.resolve(ExportPaths.CRATE_METADATA),
                    terminal(),
                    lines -> new RoCrate(listing, about, lines).write());
        }
        if (output != null) {
            String summary = "Exported " + Text.count(records, "record")
                    + (files > 0 ? " and " + Text.count(files, "file") : "") + " to " + output + ".";
            show(
                    Json.object().put("exported", records).put("files", files),
                    () -> terminal().line(summary));
        }
    }

    private Format chosenFormat() {
        String name = String.valueOf(output).toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.(zip|gz|tsv|ya?ml)")) {
            throw new CliException(
                    "The formats are JSON Lines (.jsonl), CSV (.csv), Excel (.xlsx) and RO-Crate (a folder).");
        }
        Format byName = name.endsWith(".csv") ? Format.CSV : Format.JSONL;
        Format chosen = requireNonNullElse(format, name.endsWith(".xlsx") ? Format.XLSX : byName);
        if (name.endsWith(".xlsx") && chosen != Format.XLSX) {
            throw new CliException("Excel would not open " + chosen + " in a file named .xlsx.");
        } else if (marked && chosen != Format.CSV) {
            throw new CliException("--bom is for CSV.");
        }
        return chosen;
    }

    /** Returns how many files lie beside it. */
    private long writeListing(Selection selection, @Nullable Path listing) throws IOException {
        try (FileQueue queue = new FileQueue(api(), terminal(), FileQueue.Options.DEFAULT)) {
            BiConsumer<String, RemoteFile> download = (record, file) -> {
                if (listing != null && !withoutFiles) {
                    Path target = ExportPaths.content(listing, record, file.path())
                            .orElseThrow(() -> new CliException("'" + file.path() + "' cannot be a file's name here."));
                    queue.mirror(record, file, target);
                }
            };
            Output.write(listing, terminal(), lines -> {
                JsonLinesExport writer = new JsonLinesExport(api(), selection, lines, download, terminal()::note);
                writer.write(counted(selection));
                if (listing == null && !withoutFiles && writer.hasFiles()) {
                    terminal().note("The files are listed, but their content is saved only with --output.");
                }
                queue.finish().requireNoFailure();
            });
            FileQueue.Summary summary = queue.finish();
            return summary.moved() + summary.skipped();
        }
    }

    private Stream<JsonNode> counted(Selection selection) {
        Progress progress = new Progress(terminal());
        return selection.records(api()).peek(record -> progress.update(++records, "records"));
    }
}
