package dev.cairn.store.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.arango.StandIn;
import dev.cairn.store.contract.Awkward;
import dev.cairn.store.migration.Migration;
import dev.cairn.store.migration.Migrations;
import dev.cairn.store.open.Stores;
import dev.cairn.store.postgres.TestServer;
import dev.cairn.store.query.Value;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreCopierTest {
    private static final Table TABLE = Awkward.table("records");
    private static final List<Migration> MIGRATIONS = List.of(Migration.defining("records", TABLE));
    private static final StoreCopier TRANSFERS = new StoreCopier(summary -> {});
    private static final String SOURCE = TestServer.newDatabase();

    @TempDir
    private static Path folder;

    private static List<Document> documents;
    private static Path dump;

    @BeforeAll
    static void fillAndDump() {
        Awkward random = new Awkward(6);
        documents = IntStream.range(0, 1100)
                .mapToObj(i -> new Document("\0\uD800é" + i, 1 + i % 3, JsonText.of(random.document())))
                .toList();
        try (Store data = Stores.open(SOURCE, "data")) {
            Migrations.apply(data, MIGRATIONS);
            data.insert(TABLE, documents);
        }
        dump = folder.resolve("catalogue.dump");
        TRANSFERS.dump(SOURCE, dump);
    }

    @Test
    void aRestoredDumpIsIdenticalAndSearchableAndIsNeverOverwritten() throws IOException {
        String target = TestServer.newDatabase();

        TRANSFERS.restore(dump, target);

        assertHoldsEverything(target);
        assertThat(Files.getPosixFilePermissions(dump)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThatThrownBy(() -> TRANSFERS.restore(dump, target)).hasMessageContaining("is not empty");
        assertThatThrownBy(() -> TRANSFERS.copy(target, target)).hasMessageContaining("is not empty");
        assertThatThrownBy(() -> TRANSFERS.dump(target, dump)).hasMessageContaining("exists");
    }

    @Test
    void anInterruptedCopyKeepsServicesOutUntilItIsRunAgain() {
        String target = TestServer.newDatabase();
        StoreCopier interrupted = new StoreCopier(summary -> {
            throw new ArithmeticException();
        });
        assertThatThrownBy(() -> TRANSFERS.copy(target, SOURCE)).hasMessageContaining("holds nothing");
        assertThatThrownBy(() -> interrupted.copy(SOURCE, target)).isInstanceOf(ArithmeticException.class);

        try (Store data = Stores.open(target, "data")) {
            assertThatThrownBy(() -> Migrations.apply(data, MIGRATIONS)).hasMessageContaining("has not finished");
        }
        assertThatThrownBy(() -> TRANSFERS.dump(target, folder.resolve("part"))).hasMessageContaining("only part");
        TRANSFERS.copy(SOURCE, target);
        assertHoldsEverything(target);
    }

    @Test
    void aDumpOfAStoreInUseIsRefusedAndLeavesNoFile(@TempDir Path empty) {
        String busy = TestServer.newDatabase();
        try (Store auth = Stores.open(busy, "auth")) {
            Table users = Table.named("users");
            auth.define(users);
            auth.insert(users, documents.subList(0, 1));
            StoreCopier overtaken = new StoreCopier(summary -> auth.insert(users, documents.subList(1, 2)));

            assertThatThrownBy(() -> overtaken.dump(busy, empty.resolve("dump")))
                    .hasMessageContaining("changed while");
        }
        assertThat(empty).isEmptyDirectory();
    }

    @Test
    void aCopyToAServerThatKeepsNothingFails() {
        try (StandIn forgetful = new StandIn()) {
            assertThatThrownBy(() -> TRANSFERS.copy(SOURCE, forgetful.url()))
                    .hasMessageContainingAll("does not hold what was written", "data.records");
        }
    }

    @Test
    void aDamagedDumpIsRefusedBeforeTheStoreIsOpened() throws IOException {
        byte[] whole = Files.readAllBytes(dump);
        assertRefused(Files.write(folder.resolve("short"), Arrays.copyOf(whole, whole.length - 4)), "cut short");
        assertRefused(Files.writeString(folder.resolve("text"), "some text"), "not a dump");
        assertRefused(folder.resolve("absent"), "no file");
        assertRefused(
                edited(text -> text.replaceFirst("\"revision\":2", "\"revision\":3")), "checksum of data.records");
        assertRefused(edited(text -> text.replaceFirst("\\{\"tables\".*\n", "")), "cut short");
        assertRefused(edited(text -> text.replaceFirst("\"version\":1", "\"version\":2")), "newer Cairn");
    }

    private static void assertRefused(Path file, String cause) {
        assertThatThrownBy(() -> TRANSFERS.restore(file, "never opened"))
                .isInstanceOf(TransferException.class)
                .hasMessageContaining(cause);
    }

    private static Path edited(UnaryOperator<String> edit) throws IOException {
        Path copy = folder.resolve("edited");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(dump));
                OutputStream out = new GZIPOutputStream(Files.newOutputStream(copy))) {
            out.write(edit.apply(new String(in.readAllBytes(), UTF_8)).getBytes(UTF_8));
        }
        return copy;
    }

    private static void assertHoldsEverything(String url) {
        try (Store data = Stores.open(url, "data")) {
            Migrations.apply(data, MIGRATIONS);
            assertThat(data.get(TABLE, documents.stream().map(Document::key).toList())
                            .values())
                    .containsExactlyInAnyOrderElementsOf(documents);
            assertThat(data.count(TABLE, Value.Path.of("x").exists())).isEqualTo(documents.size());
        }
    }
}
