package dev.cairn.local.store;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "copy",
        description = "Copy the database of a stopped installation into an empty store of either kind, and verify it.",
        footer = "  cairn store copy --from ~/.local/share/cairn --to env:CLUSTER_URL")
final class Copy extends StoreCommand {
    @Option(
            names = "--from",
            required = true,
            paramLabel = "URL|DIR",
            description = "A server, or the folder of a `cairn up`. " + StoreCommands.PASSWORDS)
    private String from = "";

    @Option(names = "--to", required = true, paramLabel = "URL|DIR", description = "Likewise. A folder is created.")
    private String to = "";

    @Override
    void run() throws IOException {
        try (Location source = Location.of(from, Location.IfAbsent.REFUSE);
                Location target = Location.of(to, Location.IfAbsent.CREATE)) {
            report("Copied", copier().copy(source.url(), target.url()));
        }
    }
}
