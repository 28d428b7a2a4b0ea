package dev.cairn.cli.schema;

import dev.cairn.cli.api.Call;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.terminal.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        aliases = "list",
        description = "List the versions that you can see.",
        footer = {"  cairn schema search", "  cairn schema search 'electron microscopy' --owner ada --sort=-created"})
final class SearchSchemas extends ClientCommand {
    @Parameters(arity = "0..1", paramLabel = "WORDS", description = "Words in the name or description.")
    private @Nullable String text;

    @Option(names = "--name", paramLabel = "TEXT", description = "Part of the name.")
    private @Nullable String name;

    @Option(names = "--owner", paramLabel = "USER", description = "Only this user's.")
    private @Nullable String owner;

    @Option(
            names = "--sort",
            paramLabel = "FIELD",
            description = "name, owner, created or updated; '-' before it reverses.")
    private @Nullable String sort;

    @Option(names = "--limit", paramLabel = "N", description = "Stop after so many.")
    private long limit = Long.MAX_VALUE;

    @Override
    protected void run() {
        Call search = api().get("/v1/schemas")
                .query("text", text)
                .query("name", name)
                .query("owner", owner)
                .query("sort", sort);
        show(search.items(limit), Table.of("id", "owner", "public", "engine", "records", "description"));
    }
}
