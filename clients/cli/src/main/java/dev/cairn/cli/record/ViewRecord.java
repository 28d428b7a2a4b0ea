package dev.cairn.cli.record;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "view",
        description = "Show a record.",
        footer = {"  cairn record view run-7", "  cairn record view run-7 --revision 1 --json"})
final class ViewRecord extends ClientCommand {
    @Parameters(paramLabel = "REF", description = RecordCommands.REF)
    private String ref;

    @Option(names = "--revision", paramLabel = "N", description = "As it was at this revision.")
    private @Nullable Long revision;

    @Override
    protected void run() {
        JsonNode record =
                api().get("/v1/records/{}", ref).query("revision", revision).send();
        show(record, () -> RecordView.print(record, terminal()));
    }
}
