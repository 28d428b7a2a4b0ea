package dev.cairn.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.cli.Cli;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import picocli.CommandLine;

class HelpTest {
    @TestFactory
    Stream<DynamicTest> everyCommandShowsAnExampleOfItself() {
        return withDescendants(Cli.commandLine(Main.COMMANDS)).map(command -> {
            String name = command.getCommandSpec().qualifiedName();
            return DynamicTest.dynamicTest(
                    name,
                    () -> assertThat(command.getUsageMessage(CommandLine.Help.Ansi.OFF))
                            .containsSubsequence("Examples:", name));
        });
    }

    private static Stream<CommandLine> withDescendants(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::withDescendants));
    }
}
