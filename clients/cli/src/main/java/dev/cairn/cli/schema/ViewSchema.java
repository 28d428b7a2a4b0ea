package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.command.ClientCommand;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "view",
        description = "Show a version.",
        footer = {"  cairn schema view tem", "  cairn schema view tem:0 --definition > tem.json"})
final class ViewSchema extends ClientCommand {
    @Parameters(paramLabel = "REF", description = SchemaCommands.REF)
    private String ref;

    @Option(names = "--definition", description = "Print the definition alone.")
    private boolean definitionOnly;

    @Option(names = "--resolve", description = "Also print its resources, and every stored schema that it refers to.")
    private boolean resolve;

    @Override
    protected void run() {
        JsonNode schema = api().get("/v1/schemas/{}", ref)
                .query("resolve", resolve ? "true" : null)
                .send();
        if (definitionOnly) {
            show(schema.path("definition"), () -> print(schema.path("definition")));
        } else {
            show(schema, () -> describe(withLiveCount(schema)));
        }
    }

    /** The schema's own count takes in everybody's records, but can be a minute old. */
    private JsonNode withLiveCount(JsonNode schema) {
        if (!schema.path("inUse").asBoolean()) {
            return schema;
        }
        try {
            JsonNode found = api().post("/v1/search")
                    .json(Map.of("schema", schema.path("id"), "count", true, "limit", 1))
                    .send();
            long readable = found.path("count").asLong();
            long all = Math.max(readable, schema.path("records").asLong());
            return schema.<ObjectNode>deepCopy()
                    .put(
                            "records",
                            all == readable
                                    ? Long.toString(all)
                                    : "about " + all + ", of which you can read " + readable);
        } catch (ApiException dataServiceDown) {
            return schema;
        }
    }

    private void describe(JsonNode schema) {
        terminal()
                .fields(
                        schema,
                        "id",
                        "description",
                        "owner",
                        "public",
                        "system",
                        "engine",
                        "dialect",
                        "assertFormat",
                        "deprecated",
                        "inUse",
                        "records",
                        "uses",
                        "usedBy",
                        "created",
                        "updated");
        section("definition", schema.path("definition"));
        if (resolve) {
            resources(schema);
            schema.path("resolved").forEach(used -> {
                section(used.path("id").asText(), used.path("definition"));
                resources(used);
            });
        } else if (schema.has("resources")) {
            terminal().note("Resources: " + schema.path("resources").size() + ". Show them with --resolve.");
        }
    }

    private void resources(JsonNode schema) {
        schema.path("resources").forEachEntry(this::section);
    }

    private void section(String heading, JsonNode document) {
        terminal().line("");
        terminal().line(heading + ":");
        print(document);
    }

    private void print(JsonNode document) {
        if (document.isTextual()) {
            terminal().text(document.asText());
        } else {
            terminal().prettyJson(document);
        }
    }
}
