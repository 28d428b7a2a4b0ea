package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "create",
        description = "Register version 0 of a schema, and print its id.",
        footer = {
            "  cairn schema create tem '{\"required\": [\"kv\"]}' --public",
            "  cairn schema create stac-item item.json --dir . --map https://geojson.org/=geojson",
            "  cairn schema create people people.yaml --engine linkml"
        })
final class CreateSchema extends ClientCommand {
    @Parameters(index = "0", paramLabel = "NAME", description = "Letters, digits, '_', '-' and '.'.")
    private String name;

    @Parameters(index = "1", paramLabel = "DEFINITION", description = SchemaCommands.DEFINITION)
    private String definition;

    @Mixin
    private ListingOptions listing;

    @Mixin
    private DefinitionOptions options;

    @Override
    protected void run() throws IOException {
        ObjectNode request = listing.addTo(options.read(definition, api())).put("name", name);
        try {
            JsonNode schema =
                    api().post("/v1/schemas").json(request).idempotent().send();
            show(schema, () -> terminal().line(schema.path("id").asText()));
        } catch (ApiException e) {
            if (!ApiException.describe(e.problem()).contains("is not resolved")) {
                throw e;
            }
            throw new CliException(
                    e.getMessage() + "\nFiles are gathered only from --dir FOLDER and --map URL=FOLDER.", e);
        }
    }
}
