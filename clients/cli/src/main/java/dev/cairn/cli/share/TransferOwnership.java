package dev.cairn.cli.share;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ItemCommand;
import dev.cairn.cli.command.RequestFields;
import dev.cairn.cli.task.RunningTask;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "transfer",
        description = "Hand a record or collection to another user or a project.",
        footer = {"  cairn transfer beam-26 --owner p:cryo", "  cairn transfer run-7 --into p:cryo:samples"})
public final class TransferOwnership extends ItemCommand {
    @Option(names = "--owner", paramLabel = "OWNER", description = "A user's name, or p:PROJECT.")
    private @Nullable String owner;

    @Option(names = "--into", paramLabel = "REF", description = "A collection of the new owner.")
    private @Nullable String collection;

    @Override
    protected void run() throws InterruptedException {
        JsonNode answer = onItem("POST", "/transfer")
                .json(new RequestFields()
                        .with("owner", owner)
                        .with("collection", collection)
                        .json())
                .send();
        RunningTask.awaitIfAny(api(), terminal(), answer);
        terminal().note("Transferred " + ref() + ".");
    }
}
