package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.CliException;
import dev.cairn.cli.ClientCommand;
import dev.cairn.cli.input.Input;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = {
            "Create many records from JSON Lines or a JSON array.",
            "Each is an object like {\"title\": \"Run 7\", \"metadata\": {...}}, as POST /v1/records takes it. "
                    + "A record that is refused is reported with its line and the cause; the others are stored."
        },
        footer = {"  cairn import runs.jsonl --schema run", "  ./convert-logbook | cairn import -"})
public final class Import extends ClientCommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A file, or - for standard input.")
    private List<String> files;

    @Option(names = "--collection", paramLabel = "REF", description = "For the records that name no collection.")
    private @Nullable String collection;

    @Option(names = "--schema", paramLabel = "ID", description = "For the records that name no schema.")
    private @Nullable String schema;

    @Option(names = "--no-enforce", description = "Store records that fail their schema, marked as invalid.")
    private boolean lenient;

    @Override
    protected void run() throws IOException {
        List<Input> inputs = files.stream().map(Input::new).toList();
        inputs.forEach(input -> input.file().ifPresent(Import::requireReadable));
        Report report = new Report(terminal(), wantsJson());
        Importer importer = new Importer(api(), defaults(), report);
        try (importer) {
            for (Input input : inputs) {
                Sources.read(input, importer::accept);
            }
        } finally {
            report.summarise();
        }
        String failure = report.failure();
        if (failure != null) {
            throw new CliException(failure);
        } else if (report.refused() > 0) {
            throw new CliException(report.refused() + (report.refused() == 1 ? " was" : " were") + " refused.");
        }
    }

    /** A mistyped name must not leave an import half done. */
    private static void requireReadable(Path file) {
        if (!Files.isReadable(file)) {
            throw new CliException(file + (Files.exists(file) ? ": permission denied" : ": no such file"));
        }
    }

    /** Each is looked up first: a mistake is then told once, and a schema revised meanwhile changes nothing. */
    private ObjectNode defaults() {
        ObjectNode defaults = Json.object();
        if (collection != null) {
            defaults.set(
                    "collection",
                    api().get("/v1/collections/{}", collection).send().path("id"));
        }
        if (schema != null) {
            defaults.set("schema", api().get("/v1/schemas/{}", schema).send().path("id"));
        }
        return lenient ? defaults.put("enforce", false) : defaults;
    }
}
