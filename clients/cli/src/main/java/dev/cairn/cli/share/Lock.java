package dev.cairn.cli.share;

import dev.cairn.cli.command.ItemCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "lock",
        description = "Stop every change to a record, or to all in a collection.",
        footer = {"  cairn lock beam-26", "  cairn lock beam-26 --undo"})
public final class Lock extends ItemCommand {
    @Option(names = "--undo", description = "Unlock it.")
    private boolean undo;

    @Override
    protected void run() {
        onItem(undo ? "DELETE" : "PUT", "/lock").send();
        terminal().note((undo ? "Unlocked " : "Locked ") + ref() + ".");
    }
}
