package dev.cairn.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LoginFileTest {
    private static final String LAB = "https://lab.example";

    @TempDir
    Path folder;

    @Test
    void onlyItsOwnerMayReadIt() throws IOException {
        save("default", "secret");

        assertThat(Files.getPosixFilePermissions(folder.resolve("logins.json")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void concurrentChangesAllSurvive() {
        IntStream.range(0, 16).parallel().forEach(i -> save("profile-" + i, "secret"));

        assertThat(new LoginFile(folder).read().logins()).hasSize(16);
    }

    @Test
    void aFileFromANewerReleaseIsLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("logins.json"), "{\"version\": 2}");

        assertThatThrownBy(() -> save("default", "secret")).hasMessageContaining("newer");
        assertThat(file).hasContent("{\"version\": 2}");
    }

    @Test
    void aTokenGoesOnlyToTheServerAndProfileThatItWasSavedFor() {
        save("default", "secret");

        assertThat(choose(Map.of()).token()).contains("secret");
        assertThat(choose(Map.of("CAIRN_URL", LAB + "/")).token()).contains("secret");
        assertThat(choose(Map.of("CAIRN_URL", "https://other.example")).token()).isEmpty();
        assertThat(choose(Map.of("CAIRN_PROFILE", "robot")).token()).isEmpty();
        assertThat(choose(Map.of("CAIRN_TOKEN", "given")).token()).contains("given");
    }

    private Connection choose(Map<String, String> environment) {
        return Connection.choose(null, null, environment, new LoginFile(folder));
    }

    private void save(String profile, String token) {
        new LoginFile(folder)
                .update(logins ->
                        logins.with(new Login(LAB, profile, token, null, null)).withDefaultServer(LAB));
    }
}
