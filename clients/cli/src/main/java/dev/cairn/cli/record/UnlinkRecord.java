package dev.cairn.cli.record;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "unlink", description = "Remove a link.", footer = "  cairn record unlink fit-7 derivedFrom run-7")
final class UnlinkRecord extends ClientCommand {
    @Parameters(index = "0", paramLabel = "REF", description = RecordCommands.REF)
    private String ref;

    @Parameters(index = "1", paramLabel = "TYPE", description = "The link's type.")
    private String type;

    @Parameters(index = "2", paramLabel = "TARGET", description = "The record that the link points to.")
    private String target;

    @Override
    protected void run() {
        // An id is not looked up, so that a link to a deleted or hidden record can be removed too.
        String targetId =
                target.startsWith("r_") ? target : read(target).path("id").asText();
        JsonNode link = read(ref)
                .path("links")
                .valueStream()
                .filter(each -> each.path("type").asText().equals(type))
                .filter(each -> each.path("target").asText().equals(targetId))
                .findFirst()
                .orElseThrow(() -> new CliException(ref + " has no " + type + " link to " + target + "."));
        api().delete("/v1/records/{}/links/{}", ref, link.path("id").asText()).send();
        terminal().note("Removed the link.");
    }

    private JsonNode read(String record) {
        return api().get("/v1/records/{}", record).send();
    }
}
