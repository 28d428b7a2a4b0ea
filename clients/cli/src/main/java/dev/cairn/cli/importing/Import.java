package dev.cairn.cli.importing;

import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.config.PrivateFiles;
import dev.cairn.cli.config.UserFolders;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.files.Checksums;
import dev.cairn.cli.importing.sources.Matching;
import dev.cairn.cli.importing.sources.Source;
import dev.cairn.cli.importing.sources.SourceOptions;
import dev.cairn.cli.importing.sources.Sources;
import dev.cairn.cli.input.Input;
import dev.cairn.cli.input.SchemaLookup;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = {
            "Create or correct many records from files or folders.",
            "  JSON, JSON Lines, YAML   objects like {\"title\": \"Run 7\", \"metadata\": {...}}",
            "  CSV, TSV, xlsx, xls, ods a record for each row, with every column in its metadata",
            "  a folder                 a record for each JSON sidecar, with the files of its name",
            "  an RO-Crate or .eln      a record for each data set, with its files",
            "  an export                from 'cairn export' or DataFed, or a DataFed batch file",
            "A row that is refused is reported with its line and the cause; the others are stored. "
                    + "Run it again after an interruption: rows that are already stored are skipped. "
                    + "To correct stored rows, give --key or --update. 'cairn task undo' takes an import back."
        },
        footer = {
            "  cairn import samples.xlsx --title 'Sample ID' --dry-run",
            "  cairn import runs.jsonl --schema run --collection p:cryo:beamtime",
            "  cairn import samples.xlsx --key 'Sample ID'",
            "  ./convert-logbook | cairn import -"
        })
public final class Import extends ClientCommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file, a folder, or - for standard input.")
    private List<String> files;

    @Option(names = "--collection", paramLabel = "REF", description = "For the records that name no collection.")
    private @Nullable String collection;

    @Option(names = "--schema", paramLabel = "ID", description = "For the records that name no schema.")
    private @Nullable String schema;

    @Option(names = "--no-enforce", description = "Store records that fail their schema, marked as invalid.")
    private boolean lenient;

    @Option(names = "--dry-run", description = "Read, check and show the records, but store nothing.")
    private boolean dryRun;

    @Option(names = "--again", description = "Also import the rows that an earlier run has stored.")
    private boolean again;

    @Mixin
    private SourceOptions options;

    @Override
    protected void run() throws IOException {
        List<Input> inputs = files.stream().map(Input::new).toList();
        inputs.forEach(input -> input.file().ifPresent(Import::requireReadable));
        Matching matching = options.matching();
        if (matching.byId() && (matching.key() != null || collection != null)) {
            throw new CliException("--update finds records by their id, so it takes neither --key nor --collection.");
        } else if (matching.corrects() && again) {
            throw new CliException("--again makes second copies, which --key and --update are there to avoid.");
        }
        Destination destination = Destination.lookUp(this::api, collection, schema, lenient);
        Report report = new Report(terminal(), wantsJson(), dryRun, matching.corrects());
        Sources.Schemas schemas = new Sources.Schemas(destination.types(), new SchemaLookup(this::api)::ofNewRecord);
        try (Scratch scratch = new Scratch();
                DiskMap names = new DiskMap(scratch)) {
            Sources sources = new Sources(options, schemas, scratch::newPath, report::note);
            if (dryRun && !matching.corrects()) {
                DryRun check = new DryRun(this::api, destination, names, report);
                for (Input input : inputs) {
                    sources.read(source(input, scratch), check::accept);
                }
                check.lookForNamesakes();
                report.summarise(null);
            } else {
                ImportTask task = new ImportTask(api(), destination, matching, dryRun);
                store(inputs, sources, new ImportContext(api(), destination, task, scratch, names, report));
            }
        }
        report.requireSuccess();
    }

    private void store(List<Input> inputs, Sources sources, ImportContext run) throws IOException {
        String user = api().get("/v1/auth/me").send().path("name").asText();
        Definitions definitions = new Definitions(run);
        try (FollowUps followUps = new FollowUps(run, terminal())) {
            for (Input input : inputs) {
                Source source = source(input, run.scratch());
                try (Journal journal = Journal.open(journalHome(source, user, run), again, run)) {
                    try (Importer importer = new Importer(run, journal, definitions, followUps)) {
                        sources.read(source, importer::accept);
                    }
                    run.report().requireNoFailure();
                    journal.finish();
                }
            }
            followUps.finish(definitions);
            run.task().finish();
        } finally {
            run.report().summarise(run.task().id());
        }
    }

    /** One for each file, destination and user. What came through a pipe is known by its content, until it is done. */
    private Journal.Home journalHome(Source source, String user, ImportContext run) throws IOException {
        if (options.matching().corrects()) {
            // The server knows which rows it has.
            return new Journal.Home(Files.createDirectory(run.scratch().newPath()), false);
        }
        boolean piped = run.scratch().holds(source.path());
        String origin =
                piped ? Checksums.of(source.path()) : source.path().toRealPath().toString();
        String name = Checksums.of(Json.bytes(
                List.of(api().server().toString(), user, run.destination().id(), origin)));
        Path folder = UserFolders.data().resolve("imports").resolve(name);
        try {
            Files.createDirectories(UserFolders.data());
            PrivateFiles.createFolder(folder);
            return new Journal.Home(folder, !piped);
        } catch (IOException e) {
            run.report()
                    .note("Cannot write to " + UserFolders.data()
                            + ", so a second run would import everything again. Set XDG_DATA_HOME to another folder.");
            return new Journal.Home(Files.createDirectory(run.scratch().newPath()), false);
        }
    }

    /** A pipe is saved first, because encodings and column types are settled by reading all of it. */
    private static Source source(Input input, Scratch scratch) throws IOException {
        Optional<Path> file = input.file().filter(path -> Files.isRegularFile(path) || Files.isDirectory(path));
        if (file.isPresent()) {
            return new Source(input.name(), file.get());
        }
        Path copy = scratch.newPath();
        try (InputStream in = input.open()) {
            Files.copy(in, copy);
        }
        return new Source(input.name(), copy);
    }

    /** A mistyped name must not leave an import half done. */
    private static void requireReadable(Path file) {
        if (!Files.isReadable(file)) {
            throw new CliException(file + (Files.exists(file) ? ": permission denied" : ": no such file"));
        }
    }
}
