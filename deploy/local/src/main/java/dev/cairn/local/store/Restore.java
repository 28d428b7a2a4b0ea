package dev.cairn.local.store;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = "Load a dump into an empty store of either kind, and verify it.",
        footer = "  cairn store restore --data /srv/cairn catalogue.dump")
final class Restore extends StoreCommand {
    @Mixin
    private LocationOptions store = new LocationOptions();

    @Parameters(paramLabel = "FILE", description = "What `cairn store dump` wrote.")
    private Path file = Path.of("");

    @Override
    void run() throws IOException {
        try (Location target = store.open(Location.IfAbsent.CREATE)) {
            report("Restored", copier().restore(file, target.url()));
        }
    }
}
