package dev.cairn.cli.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.input.Input;
import dev.cairn.cli.input.ReadingOptions;
import dev.cairn.cli.input.SchemaLookup;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "create",
        description = "Create a record and print its id.",
        footer = {
            "  cairn record create 'Run 7' --metadata '{\"temperature\": 310}' --tag xrd",
            "  cairn record create 'Fit of run 7' --schema fit --metadata fit.json --link derivedFrom=run-7"
        })
final class CreateRecord extends ClientCommand {
    @Parameters(paramLabel = "TITLE", description = "What to call it.")
    private String title;

    @Option(names = "--metadata", paramLabel = "JSON", description = "An object: " + Input.FORMS + ".")
    private @Nullable String metadata;

    @Mixin
    private RecordFields fields;

    @Mixin
    private ReadingOptions reading;

    @Option(names = "--collection", paramLabel = "REF", description = "Where to put it. Default: your own root.")
    private @Nullable String collection;

    @Option(
            names = "--link",
            paramLabel = "TYPE=REF",
            description = "A link to another record: derivedFrom, componentOf or newVersionOf. Repeatable.")
    private List<String> links = new ArrayList<>();

    @Override
    protected void run() throws IOException {
        ObjectNode record = fields.given().put("title", title);
        if (collection != null) {
            record.put("collection", collection);
        }
        if (metadata != null) {
            SchemaLookup schemas = new SchemaLookup(this::api);
            record.set(
                    "metadata",
                    new Input(metadata, reading)
                            .object(() -> schemas.ofNewRecord(record).orElse(DeclaredTypes.NONE)));
        }
        for (String link : links) {
            String[] parts = link.split("=", 2);
            if (parts.length < 2) {
                throw new CliException("--link takes TYPE=REF, such as derivedFrom=" + link + ".");
            }
            record.withArrayProperty("links").addObject().put("type", parts[0]).put("target", parts[1]);
        }
        JsonNode created = api().post("/v1/records").json(record).idempotent().send();
        show(created, () -> {
            terminal().line(created.path("id").asText());
            RecordView.warnIfInvalid(created, terminal());
        });
    }
}
