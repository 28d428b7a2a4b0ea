package dev.cairn.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.Table;
import dev.cairn.store.open.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedPostgresTest {
    private static final Table TABLE = Table.named("notes");

    private static Path folder;

    @BeforeAll
    static void chooseAnAwkwardFolder(@TempDir Path temporary) throws IOException {
        Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rwxr-xr-x"));
        folder = temporary.resolve("my catalogue's " + "long ".repeat(30) + "name");
    }

    @Test
    void keepsItsPasswordPrivateAndRefusesASecondStart() throws IOException {
        try (EmbeddedPostgres server = EmbeddedPostgres.start(folder)) {
            Path password = folder.resolve("password");
            assertThat(server.url()).contains(Files.readString(password) + "@127.0.0.1:");
            assertThat(Files.getPosixFilePermissions(password)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
            assertThatThrownBy(() -> EmbeddedPostgres.start(folder))
                    .hasMessageContaining("a running Cairn is using it");
        }
    }

    @Test
    void keepsAcknowledgedWritesWhenKilled() {
        try (EmbeddedPostgres server = EmbeddedPostgres.start(folder);
                Store store = Stores.open(server.url(), "test")) {
            write(store, "before the kill");
            server.process().destroyForcibly();
            server.process().onExit().join();
        }
        assertRecovers("before the kill");
    }

    @Test
    void replacesTheServerOfAKilledOwner() throws Exception {
        Process owner = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Owner.class.getName(),
                        folder.toString())
                .start();
        try {
            String url = owner.inputReader().readLine();
            try (Store store = Stores.open(url, "test")) {
                write(store, "before the orphan");
                assertThatThrownBy(() -> EmbeddedPostgres.start(folder)).hasMessageContaining("is using it");
                owner.destroyForcibly().waitFor();
                assertRecovers("before the orphan");
                assertThatThrownBy(store::tables).isInstanceOf(StoreUnavailableException.class);
            }
        } finally {
            owner.destroyForcibly();
        }
    }

    @Test
    void sparesAProcessThatHasTheNumberInAStalePidFile() throws IOException {
        EmbeddedPostgres.start(folder).close();
        Process bystander = new ProcessBuilder("cat").start();
        try {
            Files.writeString(folder.resolve("data/postmaster.pid"), bystander.pid() + "\n");
            EmbeddedPostgres.start(folder).close();
            assertThat(bystander.isAlive()).isTrue();
        } finally {
            bystander.destroy();
        }
    }

    private static void write(Store store, String key) {
        store.define(TABLE);
        store.insert(TABLE, List.of(new Document(key, 1, JsonText.EMPTY_OBJECT)));
    }

    private static void assertRecovers(String key) {
        try (EmbeddedPostgres server = EmbeddedPostgres.start(folder);
                Store store = Stores.open(server.url(), "test")) {
            assertThat(store.get(TABLE, List.of(key))).containsKey(key);
        }
    }

    static final class Owner {
        public static void main(String[] arguments) throws IOException {
            try (EmbeddedPostgres server = EmbeddedPostgres.start(Path.of(arguments[0]))) {
                System.out.println(server.url());
                System.in.readAllBytes();
            }
        }
    }
}
