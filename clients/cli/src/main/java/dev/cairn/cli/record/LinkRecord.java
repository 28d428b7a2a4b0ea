package dev.cairn.cli.record;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "link",
        description = "Link a record to another, and print the link's id.",
        footer = "  cairn record link fit-7 derivedFrom run-7")
final class LinkRecord extends ClientCommand {
    @Parameters(index = "0", paramLabel = "REF", description = RecordCommands.REF)
    private String ref;

    @Parameters(index = "1", paramLabel = "TYPE", description = "derivedFrom, componentOf, newVersionOf, or your own.")
    private String type;

    @Parameters(index = "2", paramLabel = "TARGET", description = "The record that the link points to.")
    private String target;

    @Override
    protected void run() {
        JsonNode link = api().post("/v1/records/{}/links", ref)
                .json(Map.of("type", type, "target", target))
                .send();
        show(link, () -> terminal().line(link.path("id").asText()));
    }
}
