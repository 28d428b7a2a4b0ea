package dev.cairn.cli.command;

import dev.cairn.cli.api.Call;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Table;
import picocli.CommandLine.Option;

/** A command that prints one of the API's lists. */
public abstract class ListCommand extends ClientCommand {
    @Option(names = "--limit", paramLabel = "N", description = "Show at most this many. Default: all.")
    private long limit = Long.MAX_VALUE;

    protected final void list(Call call, Table table) {
        if (limit < 1) {
            throw new CliException("--limit must be at least 1.");
        }
        show(call.items(limit), table);
    }
}
