package dev.cairn.cli;

import dev.cairn.cli.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Print the completion script for bash and zsh.",
        footer = "  source <(cairn completion)")
final class Completion implements Runnable {
    @Spec
    CommandSpec spec;

    @Override
    public void run() {
        Terminal.system().text(AutoComplete.bash("cairn", spec.root().commandLine()));
    }
}
