package dev.cairn.e2e.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Folders;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;

class UpIT {
    private final Cairn cairn = Cairn.shared();

    @Test
    void keepsItsSecretsFromOtherUsers() throws IOException {
        assertThat(Files.getPosixFilePermissions(cairn.folder().resolve("admin.key")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        ProcessHandle auth =
                ProcessHandle.of(cairn.service("auth-service").pid()).orElseThrow();
        assertThat(auth.info().commandLine().orElseThrow() + cairn.up())
                .doesNotContain(cairn.admin().token(), cairn.serviceSecret());
    }

    @Test
    void theCliNeedsNoSetUp() {
        assertThat(cairn.cli("search", "--count").succeeds().json().isNumber()).isTrue();
    }

    @Test
    void aSecondStartOnTheSameFolderNamesTheFirst() {
        Command second =
                Command.cairn("up", "--port", "0", "--data", cairn.folder().toString());

        assertThat(second.fails().err()).contains("already running", cairn.url(), "--data");
        cairn.anonymous().get("/q/health/ready").expect(200);
    }

    @Test
    void aBusyPortIsNamed() {
        String port = String.valueOf(URI.create(cairn.url()).getPort());

        assertThat(Command.cairn("up", "--port", port).fails().err())
                .contains("Cannot listen on port " + port, "--port");
    }

    @Test
    void aStoreOfAnUnknownKindIsRefusedWithoutShowingItsPassword() {
        Command up = Command.cairn("up", "--port", "0", "--store", "mysql://me:hunter2@127.0.0.1/db");

        assertThat(up.fails().err()).contains("postgresql://").doesNotContain("hunter2");
    }

    @Test
    void aServiceThatCannotStartIsQuotedAndNothingIsLeftRunning() {
        Path data = Folders.scratch("data");
        Command up = Command.cairn("up", "--port", "0", "--data", data.toString())
                .env("CAIRN_SERVICE_JAVA_OPTS", "-XX:+NoSuchOption")
                .env("CAIRN_SERVICE_NATIVE_OPTS", "-XX:+NoSuchOption");
        String complaint =
                Command.NATIVE ? "Could not find option 'NoSuchOption'" : "Unrecognized VM option 'NoSuchOption'";

        assertThat(up.fails().err()).contains("did not start", "-service.log", complaint);
        assertThat(data.resolve("postgres/data/postmaster.pid")).doesNotExist();
    }

    @Test
    void aSettingThatStopsAServiceIsNamed() throws IOException {
        Path data = Folders.scratch("data");
        Path inTheWay = Files.createFile(Folders.scratch("files").resolve("file"));
        Command up = Command.cairn("up", "--port", "0", "--data", data.toString())
                .env("CAIRN_FILES_URL", inTheWay.resolve("below").toUri().toString());

        assertThat(up.fails().err()).contains("did not start", "CAIRN_FILES_URL");
    }

    @Test
    void theLauncherWorksThroughALinkFromAnotherFolder() throws IOException {
        Path link = Files.createSymbolicLink(Folders.scratch("my bin").resolve("c"), Folders.CHECKOUT.resolve("cairn"));

        assertThat(Command.of(link.toString(), "--version").succeeds().out())
                .isEqualTo("cairn " + System.getProperty("cairn.version") + "\n");
    }
}
