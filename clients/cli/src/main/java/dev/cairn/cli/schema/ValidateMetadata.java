package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.input.Input;
import dev.cairn.cli.input.ReadingOptions;
import dev.cairn.cli.input.SchemaLookup;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "validate",
        description =
                "Check metadata against a schema, and store nothing. The exit code is 1 unless all of it is valid.",
        footer = {"  cairn schema validate tem scans/*.json", "  cairn schema validate tem:0 '{\"kv\": 200}'"})
final class ValidateMetadata extends ClientCommand {
    @Parameters(index = "0", paramLabel = "REF", description = SchemaCommands.REF)
    private String ref;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "METADATA", description = "Each is " + Input.FORMS + ".")
    private List<String> documents;

    @Mixin
    private ReadingOptions reading;

    @Override
    protected void run() throws IOException {
        // Fetched first, so that a server which is down is not taken for a fault in a document.
        DeclaredTypes types = new SchemaLookup(this::api).ofSchema(ref);
        int invalid = 0;
        for (String document : documents) {
            Input input = new Input(document, reading);
            ObjectNode verdict = Json.object().put("source", input.name()).setAll(judge(input, types));
            invalid += verdict.path("valid").asBoolean() ? 0 : 1;
            show(verdict, () -> print(verdict));
        }
        if (invalid > 0) {
            throw new CliException("Not valid: " + invalid + " of " + documents.size() + ".");
        }
    }

    /** A file that is not JSON is one more invalid document, so that the rest are still checked. */
    private ObjectNode judge(Input input, DeclaredTypes types) throws IOException {
        JsonNode metadata;
        try {
            metadata = input.json(() -> types);
        } catch (CliException unreadable) {
            ObjectNode verdict = Json.object().put("valid", false);
            verdict.putArray("errors").addObject().put("path", "").put("message", unreadable.getMessage());
            verdict.putArray("warnings");
            return verdict;
        }
        return (ObjectNode) api().post("/v1/schemas/{}/validate", ref)
                .json(Map.of("metadata", metadata))
                .send();
    }

    private void print(JsonNode verdict) {
        terminal()
                .line(verdict.path("source").asText()
                        + (verdict.path("valid").asBoolean() ? ": valid" : ": not valid"));
        verdict.path("errors").forEach(error -> terminal().line("  " + ApiException.describeError(error)));
        verdict.path("warnings").forEach(warning -> terminal().line("  warning: " + warning.asText()));
    }
}
