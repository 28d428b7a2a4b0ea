package dev.cairn.e2e.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReadmeIT {
    private static final Pattern FIRST_SCREEN =
            Pattern.compile("(?s)```sh\n(\\./cairn up[^\n#]*).*?```console\n\\$ ([^\n]*)\n(.*?)```");

    @Test
    void theFirstScreenWorksAsPrintedInTheUnpackedPackage() throws IOException {
        Path home = unpack();
        Path config = Folders.scratch("config");
        Matcher screen = FIRST_SCREEN.matcher(Files.readString(home.resolve("README.md")));
        assertThat(screen.find())
                .as("a start command, then a call and its output")
                .isTrue();

        Command.Run up = shell(screen.group(1) + " --port 0", home, config).start();
        try {
            up.awaitOutput("Cairn is ready");

            assertThat(shell(screen.group(2), home, config).succeeds().out()).isEqualTo(screen.group(3));
        } finally {
            up.process().destroy();
            up.process().onExit().join();
        }
    }

    private static Path unpack() {
        assumeTrue(System.getProperty("quick") == null, "-Dquick makes no package");
        String name = "cairn-" + System.getProperty("cairn.version");
        Path archive = Folders.CHECKOUT.resolve("deploy/local/target/" + name + ".tar.gz");
        Path folder = Folders.scratch("some where");
        Command.of("tar", "-xzf", archive.toString()).in(folder).succeeds();
        return folder.resolve(name);
    }

    private static Command shell(String line, Path folder, Path config) {
        return Command.of("sh", "-c", "exec " + line)
                .in(folder)
                .config(config)
                .env(Cairn.QUICK_JVMS)
                .env("CAIRN_NATIVE", "false"); // The package holds only the jars.
    }
}
