package dev.cairn.cli.schema;

import dev.cairn.cli.command.ClientCommand;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "delete",
        description = "Delete versions that no record or schema uses. It stops at the first that fails.",
        footer = "  cairn schema delete tem:1")
final class DeleteSchema extends ClientCommand {
    @Parameters(
            paramLabel = "NAME:VERSION",
            arity = "1..*",
            description = "The oldest or the latest version of a name.")
    private List<String> ids;

    @Override
    protected void run() {
        for (String id : ids) {
            api().delete("/v1/schemas/{}", id).send();
            terminal().note("Deleted " + id + ".");
        }
    }
}
