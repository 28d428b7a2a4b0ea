package dev.cairn.local.store;

import dev.cairn.cli.errors.CliException;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The two ways to name the one store that a command works on. */
final class LocationOptions {
    private static final String DEFAULT_VARIABLE = "CAIRN_STORE_URL";

    @Option(
            names = "--store",
            paramLabel = "URL",
            description = "A server. Default: " + DEFAULT_VARIABLE + ". " + StoreCommands.PASSWORDS)
    private @Nullable String url;

    @Option(names = "--data", paramLabel = "DIR", description = "The folder of a stopped `cairn up`, instead.")
    private @Nullable Path data;

    Location open(Location.IfAbsent ifAbsent) throws IOException {
        if (data != null && url != null) {
            throw new CliException("Give --store or --data, not both.");
        } else if (data != null) {
            return Location.folder(data, ifAbsent);
        } else if (url == null && System.getenv(DEFAULT_VARIABLE) == null) {
            throw new CliException("Name the store with --store URL, --data DIR or " + DEFAULT_VARIABLE + ".");
        }
        return Location.server(url == null ? "env:" + DEFAULT_VARIABLE : url);
    }
}
