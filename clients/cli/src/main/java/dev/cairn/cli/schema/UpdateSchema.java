package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "update",
        description = "Change a version in place. Its definition can change only while no record or schema uses it.",
        footer = {
            "  cairn schema update tem:0 --description 'TEM scans' --public",
            "  cairn schema update tem:0 tem.json"
        })
final class UpdateSchema extends ClientCommand {
    @Parameters(index = "0", paramLabel = "REF", description = SchemaCommands.REF)
    private String ref;

    @Parameters(index = "1", arity = "0..1", paramLabel = "DEFINITION", description = SchemaCommands.DEFINITION)
    private @Nullable String definition;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description = "Rename a schema that has one version, which is unused.")
    private @Nullable String name;

    @Mixin
    private ListingOptions listing;

    @Mixin
    private DefinitionOptions options;

    @Override
    protected void run() throws IOException {
        ObjectNode changes = listing.addTo(options.read(definition, api()));
        if (name != null) {
            changes.put("name", name);
        }
        if (changes.isEmpty()) {
            throw new CliException("Name something to change, such as a definition or --description.");
        }
        JsonNode schema = api().patch("/v1/schemas/{}", ref).json(changes).send();
        show(
                schema,
                () -> terminal()
                        .line(schema.path("id").asText() + " is at revision "
                                + schema.path("revision").asLong()));
    }
}
