package dev.cairn.e2e.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PutAndGetIT {
    private static final User ADA = Cairn.shared().newUser();

    private final String record = Samples.newRecord(ADA);

    @TempDir
    Path here;

    @Test
    void aFolderGoesUpAndComesDownOnce() throws IOException {
        write("raw/å b;c.txt", Samples.bytes(10));
        write("raw/deep/empty", new byte[0]);
        write("notes.md", Samples.bytes(2000));

        assertThat(cli("put", record, "raw", "notes.md").succeeds().out()).contains("Uploaded 3 files");
        assertThat(cli("put", record, ".").succeeds().out()).contains("0 files", "3 already there");
        cli("get", record, "-o", "copy").succeeds();

        assertThat(here.resolve("copy/raw/å b;c.txt")).hasBinaryContent(Samples.bytes(10));
        assertThat(here.resolve("copy/raw/deep/empty")).isEmptyFile();
        Path edited = write("copy/notes.md", Samples.bytes(5));
        Command.Run again = cli("get", record, "-o", "copy").fails();
        assertThat(again.out()).contains("2 already there");
        assertThat(again.err()).contains("notes.md", "--force");
        assertThat(edited).hasBinaryContent(Samples.bytes(5));
    }

    @Test
    void aCollectionGetsARecordForEachFolder() throws IOException {
        String collection = ADA.post("/v1/collections", Map.of("title", "Beamtime"))
                .expect(201)
                .string("/id");
        write("run-1/a", Samples.bytes(1));
        write("run-2/a", Samples.bytes(2));

        cli("put", collection, "run-1").succeeds();
        cli("put", collection, "run-1", "run-2").succeeds();
        cli("get", collection, "-o", "copy").succeeds();

        Response items = ADA.get("/v1/collections/" + collection + "/items");
        assertThat(items.each("/items", "title")).containsExactly("run-2", "run-1");
        assertThat(here.resolve("copy/run-2-" + items.string("/items/0/id") + "/a"))
                .hasBinaryContent(Samples.bytes(2));
    }

    @Test
    void aLargeFileGoesOnAfterTheServiceWasKilled() throws IOException {
        byte[] bytes = Samples.bytes(24 << 20);
        write("big", bytes);
        String upload = Samples.startUpload(ADA, record, "big", bytes);
        Samples.append(ADA, upload, bytes, 0, 5 << 20).expect(204);
        Cairn.shared().service("data-service").kill();
        Cairn.shared().awaitReady();

        cli("put", record, "big").succeeds();
        cli("get", record, "big", "-o", "copy").succeeds();

        assertThat(Samples.tus(ADA, "HEAD", upload).send().header("Upload-Offset"))
                .isEqualTo(Integer.toString(bytes.length));
        assertThat(Files.mismatch(here.resolve("copy/big"), here.resolve("big")))
                .isEqualTo(-1);
    }

    @Test
    void aDownloadGoesOnFromItsPartialFileWhichIsVerifiedToo() throws IOException {
        byte[] bytes = Samples.bytes(5000);
        ADA.request("PUT", "/v1/records/" + record + "/files/a")
                .body("text/plain", bytes)
                .send()
                .expect(201);
        String partial = ".cairn-"
                + Samples.sha256(("a" + Samples.sha256(bytes)).getBytes(UTF_8)).substring(0, 16) + ".part";

        write(partial, new byte[2000]);
        assertThat(cli("get", record).fails().err()).contains("SHA-256");
        assertThat(here).isEmptyDirectory();

        write(partial, Arrays.copyOf(bytes, 2000));
        cli("get", record).succeeds();
        assertThat(here.resolve("a")).hasBinaryContent(bytes);
        assertThat(here.resolve(partial)).doesNotExist();
    }

    @Test
    void filesAreRegisteredListedVerifiedAndDeleted() throws IOException {
        write("a", Samples.bytes(10));
        cli("put", record, "a").succeeds();
        cli("file", "register", record, "tape.tar", "s3://archive/tape.tar").succeeds();

        assertThat(cli("file", "verify", record).succeeds().out()).contains("1 checked, 0 damaged");
        cli("file", "delete", record, "a").succeeds();

        assertThat(cli("file", "list", record, "--json")
                        .succeeds()
                        .json()
                        .path("uri")
                        .asText())
                .isEqualTo("s3://archive/tape.tar");
        assertThat(cli("file", "quota", "--json")
                        .succeeds()
                        .json()
                        .path("owner")
                        .asText())
                .isEqualTo(ADA.name());
    }

    private Command cli(String... arguments) {
        return ADA.cli(arguments).in(here);
    }

    private Path write(String path, byte[] bytes) throws IOException {
        Files.createDirectories(here.resolve(path).getParent());
        return Files.write(here.resolve(path), bytes);
    }
}
