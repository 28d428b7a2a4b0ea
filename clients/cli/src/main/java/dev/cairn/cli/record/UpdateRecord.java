package dev.cairn.cli.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Call;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.input.Input;
import dev.cairn.cli.input.ReadingOptions;
import dev.cairn.cli.input.SchemaLookup;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "update",
        description = "Change a record. What is not named stays as it is; an empty value removes a field.",
        footer = {
            "  cairn record update run-7 --metadata '{\"temperature\": 312, \"draft\": null}'",
            "  cairn record update run-7 --metadata run-7.json --replace --if-revision 3",
            "  cairn record update run-7 --patch '[{\"op\": \"remove\", \"path\": \"/metadata/peaks/0\"}]'"
        })
final class UpdateRecord extends ClientCommand {
    @Parameters(paramLabel = "REF", description = RecordCommands.REF)
    private String ref;

    @Option(names = "--title", paramLabel = "TEXT", description = "A new title.")
    private @Nullable String title;

    @Option(
            names = "--metadata",
            paramLabel = "JSON",
            description = "Merged into the metadata, where null removes a key: " + Input.FORMS + ".")
    private @Nullable String metadata;

    @Option(names = "--replace", description = "Replace the metadata instead of merging.")
    private boolean replace;

    @Mixin
    private RecordFields fields;

    @Mixin
    private ReadingOptions reading;

    @Option(names = "--patch", paramLabel = "JSON", description = "A JSON Patch of the record: " + Input.FORMS + ".")
    private @Nullable String patch;

    @Option(names = "--if-revision", paramLabel = "N", description = "Fail unless the record is at this revision.")
    private @Nullable Long revision;

    @Override
    protected void run() throws IOException {
        Call call = withChanges(api().patch("/v1/records/{}", ref));
        if (revision != null) {
            call.header("If-Match", "\"" + revision + "\"");
        }
        JsonNode record = call.send();
        show(record, () -> {
            terminal()
                    .line(record.path("id").asText() + " is at revision "
                            + record.path("revision").asLong());
            RecordView.warnIfInvalid(record, terminal());
        });
    }

    private Call withChanges(Call call) throws IOException {
        ObjectNode changes = changes();
        if (patch != null && !changes.isEmpty()) {
            throw new CliException("--patch cannot be combined with other changes.");
        } else if (patch == null && changes.isEmpty()) {
            throw new CliException("Name something to change, such as --title or --metadata.");
        } else if (patch == null && !replace) {
            return call.body(Json.bytes(changes), "application/merge-patch+json");
        }
        JsonNode operations = patch == null ? overwriting(changes) : new Input(patch, reading).json();
        return call.body(Json.bytes(operations), "application/json-patch+json");
    }

    private ObjectNode changes() throws IOException {
        ObjectNode changes = fields.given();
        if (title != null) {
            changes.put("title", title);
        }
        if (metadata != null) {
            changes.set("metadata", new Input(metadata, reading).object(() -> typesAfter(changes)));
        } else if (replace) {
            throw new CliException("--replace needs --metadata.");
        }
        return changes;
    }

    private DeclaredTypes typesAfter(ObjectNode changes) {
        SchemaLookup schemas = new SchemaLookup(this::api);
        return changes.has("schema") ? schemas.ofNewRecord(changes).orElse(DeclaredTypes.NONE) : schemas.ofRecord(ref);
    }

    /** JSON Patch's "add" overwrites a member, whether or not it is there. */
    private static ArrayNode overwriting(ObjectNode changes) {
        ArrayNode operations = Json.array();
        changes.forEachEntry((name, value) ->
                operations.addObject().put("op", "add").put("path", "/" + name).set("value", value));
        return operations;
    }
}
