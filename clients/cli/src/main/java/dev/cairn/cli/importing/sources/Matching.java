package dev.cairn.cli.importing.sources;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a row finds the record that it corrects. */
public final class Matching {
    @Option(
            names = "--key",
            order = 30,
            paramLabel = "COLUMN",
            description = "Update the collection's record that has the row's value in this column, or add one.")
    private @Nullable String key;

    @Option(
            names = "--update",
            order = 31,
            description = "Update the records of an edited export, by id, unless they have changed since.")
    private boolean byId;

    public @Nullable String key() {
        return key;
    }

    public boolean byId() {
        return byId;
    }

    public boolean corrects() {
        return byId || key != null;
    }
}
