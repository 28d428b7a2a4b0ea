package dev.cairn.local.store;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "dump",
        description = "Write the database of a stopped installation to a file, and verify it.",
        footer = "  cairn store dump --data ~/.local/share/cairn catalogue.dump")
final class Dump extends StoreCommand {
    @Mixin
    private LocationOptions store = new LocationOptions();

    @Parameters(paramLabel = "FILE", description = "A new file. It holds signing keys, so only you can read it.")
    private Path file = Path.of("");

    @Override
    void run() throws IOException {
        try (Location source = store.open(Location.IfAbsent.REFUSE)) {
            report("Dumped", copier().dump(source.url(), file));
        }
    }
}
