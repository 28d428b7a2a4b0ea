package dev.cairn.e2e.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.store.postgres.EmbeddedPostgres;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoreIT {
    private final Path scratch = Folders.scratch("store");

    @Test
    void checkPassesOnPostgresAndNamesAWrongPasswordOrAClosedPort() {
        String url;
        try (EmbeddedPostgres server = EmbeddedPostgres.start(scratch.resolve("postgres"))) {
            url = server.url();
            assertThat(check(url).succeeds().out())
                    .contains("ok      32 writers")
                    .containsPattern("All \\d+ checks passed");
            assertThat(check(url.replaceFirst(":\\w+@", ":hunter2@")).fails().err())
                    .contains("password authentication failed")
                    .doesNotContain("hunter2", "\tat ");
            assertThat(store("dump", "--data", scratch, scratch.resolve("dump"))
                            .fails()
                            .err())
                    .contains("a running Cairn is using it");
        }
        assertThat(check(url).fails().err()).contains("refused").doesNotContain("\tat ");
        assertThat(check(url.replace("postgresql:", "arangodb:")).fails().err())
                .contains("refused")
                .doesNotContain("\tat ");
    }

    @Test
    void saysWhatIsMissing() {
        assertThat(store("check").fails().err()).contains("--store URL, --data DIR or CAIRN_STORE_URL");
        assertThat(store("check", "--store", "env:UNSET").fails().err()).contains("UNSET is not set");
        assertThat(store("copy", "--from", scratch, "--to", scratch.resolve("new"))
                        .fails()
                        .err())
                .contains("holds no store");
        assertThat(scratch).isEmptyDirectory();
    }

    private static Command check(String url) {
        return store("check").env("CAIRN_STORE_URL", url);
    }

    private static Command store(Object... arguments) {
        return Command.cairn(
                Stream.concat(Stream.of("store"), Stream.of(arguments).map(Object::toString))
                        .toArray(String[]::new));
    }
}
