package dev.cairn.cli.record;

import dev.cairn.cli.command.ClientCommand;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "delete",
        description = "Move records to the trash. It stops at the first that fails.",
        footer = {"  cairn record delete run-7 run-8", "  cairn record delete run-7 --purge"})
final class DeleteRecord extends ClientCommand {
    @Parameters(paramLabel = "REF", arity = "1..*", description = RecordCommands.REF)
    private List<String> refs;

    @Option(names = "--purge", description = "Delete for good.")
    private boolean purge;

    @Override
    protected void run() {
        for (String ref : refs) {
            api().delete("/v1/records/{}", ref)
                    .query("purge", purge ? "true" : null)
                    .send();
            terminal().note(purge ? "Deleted " + ref + " for good." : "Moved " + ref + " to the trash.");
        }
    }
}
