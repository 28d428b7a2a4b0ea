package dev.cairn.e2e.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Types the tutorial. An {@code sh} block must succeed, and each command of a transcript must print what follows it. */
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("(?s)```(sh|console)\n(.*?)```");

    private final User reader = Cairn.shared().newUser();
    private final Path folder = Folders.scratch("tutorial");

    @Test
    void everyCommandWorksAsPrinted() throws IOException {
        List<java.util.regex.MatchResult> blocks = BLOCK.matcher(
                        Files.readString(Folders.CHECKOUT.resolve("docs/tutorial.md")))
                .results()
                .toList();

        assertThat(blocks).hasSizeGreaterThan(5);
        for (var block : blocks) {
            if (block.group(1).equals("sh")) {
                // Left in place, a grant to everyone would show in other tests' searches.
                shell(block.group(2).replace(" authenticated ", " admin ")).succeeds();
            } else {
                Stream.of(block.group(2).split("(?m)^\\$ ")).skip(1).forEach(this::check);
            }
        }
    }

    private void check(String exchange) {
        List<String> lines = exchange.lines().toList();
        Command typed = shell(lines.get(0));
        if (lines.size() == 1) {
            typed.succeeds();
        } else {
            Command.Run run = typed.start();
            run.exitCode();
            assertThat(run.out() + run.err()).as(lines.get(0)).containsSubsequence(lines.subList(1, lines.size()));
        }
    }

    private Command shell(String script) {
        return Command.of("sh", "-ec", script)
                .in(folder)
                .env("PATH", Folders.CHECKOUT + ":" + System.getenv("PATH"))
                .env("CAIRN_URL", reader.cairn().url())
                .env("CAIRN_TOKEN", reader.token());
    }
}
