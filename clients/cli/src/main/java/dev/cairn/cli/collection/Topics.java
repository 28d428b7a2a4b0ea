package dev.cairn.cli.collection;

import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "topics",
        description = "Browse the public catalogue. It needs no sign-in.",
        footer = {"  cairn topics", "  cairn topics materials --collections"})
public final class Topics extends ListCommand {
    @Parameters(paramLabel = "TOPIC", arity = "0..1", description = "Show what is under this topic.")
    private @Nullable String topic;

    @Option(names = "--collections", description = "List the published collections rather than the topics.")
    private boolean collections;

    @Override
    protected void run() {
        if (!collections) {
            list(api().get("/v1/topics").query("under", topic), Table.of("topic", "collections"));
        } else if (topic == null) {
            throw new CliException("--collections needs a topic.");
        } else {
            list(api().get("/v1/topics/{}", topic), Table.of("id", "title", "topic", "owner"));
        }
    }
}
