package dev.cairn.data.files;

import static dev.cairn.data.Lab.assertRefused;
import static dev.cairn.data.files.Replica.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.access.quotas.Quotas;
import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.Role;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.TaskRunner;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordFilesTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();
    private final Caller bob = Lab.newUser();
    private final String record = lab.record(ada, "scan");
    private Replica here;

    @TempDir
    Path folder;

    @BeforeEach
    void start() {
        here = new Replica(lab, folder, Duration.ZERO);
    }

    @Test
    void everyStretchOfAFileInPartsCanBeRead() throws IOException {
        here.put(ada, record, "a", 1250);
        String content = here.files.downloadable(ada, record, new FilePath("a")).content();

        for (int from : List.of(0, 99, 100, 101, 1000, 1249)) {
            for (int to : List.of(from + 1, Math.min(from + 100, 1250), 1250)) {
                try (InputStream in = here.contents.read(content, from, to - from)) {
                    assertThat(in.readAllBytes()).isEqualTo(Arrays.copyOfRange(bytes(1250), from, to));
                }
            }
        }
    }

    @Test
    void blobsInTheOrderOfTheirNamesAreTheFile() throws IOException {
        here.put(ada, record, "a", 1250);

        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (Path blob : here.blobsAfterSweeping()) {
            Files.copy(blob, joined);
        }

        assertThat(joined.toByteArray()).isEqualTo(bytes(1250));
    }

    @Test
    void sizeAndHistoryFollowFilesThatArriveTogether() {
        assertThat(Lab.race(8, i -> here.put(ada, record, "raw/" + i, 10))).containsOnly(true);
        here.files.register(ada, record, new FileItem("tape", 1000L, null, "file:///hpss/tape"), FileCondition.NONE);
        here.files.remove(ada, record, new FilePath("raw/3"), FileCondition.NONE);

        assertThat(here.paths(ada, record)).hasSize(8).isSorted();
        assertThat(lab.read(ada, record).size()).isEqualTo(1070);
        assertThat(lab.quotas.get(ada, ada.name()).used()).isEqualTo(70);
        assertThat(lab.history.list(ada, record, Lab.ALL).items().get(0).changes())
                .containsExactly("/files/raw~13");
    }

    @Test
    void noPathIsBothAFileAndAFolder() {
        here.put(ada, record, "a/b/c", 1);

        assertRefused(ErrorCode.CONFLICT, () -> here.put(ada, record, "a/b", 1));
        assertRefused(ErrorCode.CONFLICT, () -> here.put(ada, record, "a/b/c/d", 1));
        assertThat(Lab.race(2, i -> here.put(ada, record, "x" + "/y".repeat(i), 1)))
                .containsOnlyOnce(true);
    }

    @Test
    void aViewerSeesNoFilesAndAReaderChangesNone() throws IOException {
        here.put(ada, record, "a", 5);
        assertRefused(ErrorCode.NOT_FOUND, () -> here.paths(bob, record));
        lab.share(ada, record, bob, Role.VIEWER);
        assertRefused(ErrorCode.FORBIDDEN, () -> here.paths(bob, record));
        assertRefused(ErrorCode.FORBIDDEN, () -> here.read(bob, record, "a"));

        lab.share(ada, record, bob, Role.READER);

        assertThat(here.read(bob, record, "a")).isEqualTo(bytes(5));
        assertRefused(ErrorCode.FORBIDDEN, () -> here.put(bob, record, "b", 1));
    }

    @Test
    void aContributorOnlyAddsAndOnlyToRecordsOfTheirOwnMaking() {
        String inbox = lab.collection(ada, "inbox");
        lab.share(ada, inbox, bob, Role.CONTRIBUTOR);
        String theirs = lab.record(bob, "made", "'collection':'" + inbox + "'");
        String other = lab.record(ada, "other", "'collection':'" + inbox + "'");

        here.put(bob, theirs, "a", 1);

        assertRefused(ErrorCode.FORBIDDEN, () -> here.put(bob, theirs, "a", 2));
        assertRefused(ErrorCode.FORBIDDEN, () -> here.files.remove(bob, theirs, new FilePath("a"), FileCondition.NONE));
        assertRefused(ErrorCode.FORBIDDEN, () -> here.put(bob, other, "a", 1));
    }

    @Test
    void theTrashKeepsFilesAndAPurgeFreesThem() throws IOException {
        here.put(ada, record, "a", 150);
        here.uploads.append(ada, here.start(ada, record, "b", bytes(50)), 0, Replica.body(bytes(50), 0, 20));

        lab.trash.deleteRecord(ada, record, false, Precondition.NONE);
        assertRefused(ErrorCode.NOT_FOUND, () -> here.read(ada, record, "a"));
        assertThat(here.blobsAfterSweeping()).hasSize(3);
        lab.trash.restoreRecord(ada, record, Precondition.NONE);
        assertThat(here.read(ada, record, "a")).isEqualTo(bytes(150));

        lab.trash.deleteRecord(ada, record, true, Precondition.NONE);
        assertThat(here.blobsAfterSweeping()).isEmpty();
        assertThat(lab.quotas.get(ada, ada.name())).isEqualTo(new Quotas.Quota(ada.name(), 0, 0, null));
    }

    @Test
    void replacedBytesStayForAsLongAsIsSet() throws IOException {
        here.put(ada, record, "a", 10);
        here.put(ada, record, "a", 20);

        assertThat(new Replica(lab, folder, Duration.ZERO, Duration.ofMinutes(1)).blobsAfterSweeping())
                .hasSize(2);
        assertThat(here.blobsAfterSweeping()).hasSize(1);
        assertThat(here.read(ada, record, "a")).isEqualTo(bytes(20));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "javascript://x",
                "http://example.org/a",
                "https:a",
                "/hpss/a",
                "s3://a b",
                "https://me:pw@example.org/a"
            })
    void anExternalFileNeedsAPlainUri(String uri) {
        assertRefused(
                ErrorCode.MALFORMED,
                () -> here.files.register(ada, record, new FileItem("a", null, null, uri), FileCondition.NONE));
    }

    @Test
    void aLinkWorksOnAnotherReplicaUntilItExpires() {
        here.put(ada, record, "a", 1);
        String url = here.links.create(ada, record, new FilePath("a")).url();
        String token = url.substring(url.indexOf('=') + 1);

        assertThat(new Replica(lab, folder, Duration.ofMinutes(4))
                        .links
                        .follow(token)
                        .size())
                .isEqualTo(1);
        assertRefused(ErrorCode.NOT_FOUND, () -> new Replica(lab, folder, Duration.ofMinutes(6)).links.follow(token));
    }

    @Test
    void verificationFindsChangedShortAndMissingBlobs() throws IOException {
        List.of("changed", "short", "missing", "sound").forEach(path -> here.put(ada, record, path, 50));
        List<Path> blobs = here.blobsAfterSweeping();
        Files.write(blobs.get(0), new byte[50]);
        Files.write(blobs.get(1), new byte[49]);
        Files.delete(blobs.get(2));

        TaskReply task =
                here.verification.submit(ada, new Verification.VerificationRequest(record), Idempotency.UNKEYED);
        new TaskRunner(lab.store, Clock.systemUTC(), List.of(here.verification)).runWaiting();

        Verification.Findings findings = lab.finish(ada, task).result().as(Verification.Findings.class);
        assertThat(findings.checked()).isEqualTo(4);
        assertThat(findings.files())
                .extracting(Verification.Damage::path)
                .containsExactlyInAnyOrder("changed", "short", "missing");
        assertRefused(
                ErrorCode.FORBIDDEN,
                () -> here.verification.submit(ada, new Verification.VerificationRequest(null), Idempotency.UNKEYED));
    }
}
