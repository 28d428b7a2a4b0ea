package dev.cairn.local;

import dev.cairn.cli.Cli;
import dev.cairn.local.store.StoreCommands;
import dev.cairn.local.up.Up;
import java.util.List;

public final class Main {
    static final List<Class<?>> COMMANDS = List.of(Up.class, StoreCommands.class);

    private Main() {}

    public static void main(String[] arguments) {
        System.exit(Cli.run(COMMANDS, arguments));
    }
}
