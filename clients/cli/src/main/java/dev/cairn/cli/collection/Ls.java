package dev.cairn.cli.collection;

import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.terminal.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "ls",
        description = "List what is in a collection.",
        footer = {"  cairn ls", "  cairn ls p:cryo:root --limit 20"})
public final class Ls extends ListCommand {
    @Parameters(paramLabel = "REF", arity = "0..1", description = CollectionCommands.REF + " Default: your top one.")
    private String ref = "root";

    @Override
    protected void run() {
        list(api().get("/v1/collections/{}/items", ref), Table.of("id", "kind", "title", "alias", "schema", "updated"));
    }
}
