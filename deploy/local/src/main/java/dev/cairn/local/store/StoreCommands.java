package dev.cairn.local.store;

import picocli.CommandLine.Command;

@Command(
        name = "store",
        description = "Check, back up and move the database.",
        footer = {"  cairn store check", "  cairn store dump --data ~/.local/share/cairn catalogue.dump"},
        subcommands = {Check.class, Copy.class, Dump.class, Restore.class})
public final class StoreCommands {
    static final String PASSWORDS =
            "Write env:NAME for the URL in that variable, to keep a password off the command line.";
}
