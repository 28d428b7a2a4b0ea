package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.task.RunningTask;
import dev.cairn.json.Json;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "revise",
        description = "Add a version, and print its id. What is not given carries over; records stay on their version.",
        footer = {"  cairn schema revise tem tem-2.json --dry-run", "  cairn schema revise tem tem-2.json"})
final class ReviseSchema extends ClientCommand {
    @Parameters(index = "0", paramLabel = "REF", description = SchemaCommands.REF)
    private String ref;

    @Parameters(index = "1", arity = "0..1", paramLabel = "DEFINITION", description = SchemaCommands.DEFINITION)
    private @Nullable String definition;

    @Option(
            names = "--dry-run",
            description = "Store nothing. Show whether it is compatible, and which stored records would fail it.")
    private boolean dryRun;

    @Mixin
    private ListingOptions listing;

    @Mixin
    private DefinitionOptions options;

    @Override
    protected void run() throws IOException, InterruptedException {
        ObjectNode draft = options.read(definition, api());
        if (dryRun) {
            rehearse(draft);
            return;
        }
        if (listing.addTo(draft).isEmpty()) {
            throw new CliException("Give a definition, or name something else to change.");
        }
        JsonNode schema = api().post("/v1/schemas/{}/versions", ref)
                .json(draft)
                .idempotent()
                .send();
        show(schema, () -> terminal().line(schema.path("id").asText()));
    }

    private void rehearse(ObjectNode draft) throws InterruptedException {
        JsonNode current = api().get("/v1/schemas/{}", ref).send();
        String id = current.path("id").asText();
        draft.putIfAbsent("definition", current.path("definition"));
        JsonNode compatibility =
                api().post("/v1/schemas/{}/compatibility", id).json(draft).send();
        JsonNode task =
                api().post("/v1/records/impact").json(draft.put("schema", id)).send();
        JsonNode impact = new RunningTask(api(), terminal(), task).resultOrCancel();
        ObjectNode both = Json.object().put("schema", id);
        both.set("compatibility", compatibility);
        both.set("impact", impact);
        show(both, () -> {
            ChangeReport findings = new ChangeReport(terminal());
            findings.compatibility(compatibility);
            findings.impact(id, impact);
            terminal().note("Nothing was stored.");
        });
    }
}
