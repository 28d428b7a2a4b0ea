package dev.cairn.e2e.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.e2e.harness.TestData;
import dev.cairn.store.postgres.EmbeddedPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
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

    @Test
    void theBidsCatalogueIsIdenticalAfterADumpARestoreAndACopy() {
        Path records = TestData.path("corpora/bids/records.jsonl");
        Path first = scratch.resolve("first.dump");
        Path second = scratch.resolve("second.dump");
        Path restored = scratch.resolve("restored");
        try (Cairn cairn = Cairn.start(Map.of())) {
            assumeTrue(Files.exists(cairn.folder().resolve("postgres")), "This backs up the embedded PostgreSQL");
            cairn.admin().cli("import", records.toString()).succeeds();
            String before = everything(cairn);
            cairn.close();

            assertThat(store("dump", "--data", cairn.folder(), first).succeeds().out())
                    .containsPattern("data.records +3,055 ");
            store("restore", "--data", restored, first).succeeds();
            assertThat(cairn.folder()
                            .resolve("postgres")
                            .toFile()
                            .renameTo(scratch.resolve("lost").toFile()))
                    .isTrue();
            store("copy", "--from", restored, "--to", cairn.folder()).succeeds();
            store("dump", "--data", cairn.folder(), second).succeeds();
            cairn.start();

            assertThat(second).hasSameBinaryContentAs(first);
            assertThat(everything(cairn)).hasLineCount(3055).isEqualTo(before);
        }
    }

    private static String everything(Cairn cairn) {
        return cairn.admin().cli("search", "--all", "--json").succeeds().out();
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
