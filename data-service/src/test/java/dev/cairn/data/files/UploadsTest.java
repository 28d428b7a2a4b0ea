package dev.cairn.data.files;

import static dev.cairn.data.Lab.assertRefused;
import static dev.cairn.data.files.Replica.body;
import static dev.cairn.data.files.Replica.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.data.Lab;
import dev.cairn.data.access.quotas.Quotas;
import dev.cairn.data.files.contents.ContentStore;
import dev.cairn.data.model.Kind;
import dev.cairn.data.sharing.OwnershipTransfers;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.StaleRevisionException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UploadsTest {
    private static final byte[] BYTES = bytes(450);
    private static final Caller ADMIN = Caller.standIn("admin", true);

    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();
    private final String record = lab.record(ada, "scan");
    private Replica here;

    @TempDir
    Path folder;

    @BeforeEach
    void start() {
        here = new Replica(lab, folder, Duration.ZERO);
    }

    @Test
    void replicasTakeTurnsAtOneUpload() throws IOException {
        Replica there = new Replica(lab, folder, Duration.ZERO);
        String id = here.start(ada, record, "a", BYTES);

        here.uploads.append(ada, id, 0, body(BYTES, 0, 130));
        there.uploads.append(ada, id, 130, body(BYTES, 130, 300));
        assertThat(here.paths(ada, record)).isEmpty();
        here.uploads.append(ada, id, 300, body(BYTES, 300, 450));

        assertThat(there.read(ada, record, "a")).isEqualTo(BYTES);
        assertThat(quota(ada)).isEqualTo(new Quotas.Quota(ada.name(), 450, 0, null));
    }

    @Test
    void ofRequestsForOneOffsetOneCounts() throws IOException {
        String id = here.start(ada, record, "a", BYTES);

        assertThat(Lab.race(6, i -> here.uploads.append(ada, id, 0, body(BYTES, 0, 450))))
                .containsOnlyOnce(true);

        assertThat(here.read(ada, record, "a")).isEqualTo(BYTES);
        assertThat(here.blobsAfterSweeping()).hasSize(5);
    }

    @Test
    void aBrokenPutLeavesTheOldFile() throws IOException {
        here.put(ada, record, "a", 10);
        InputStream closed = InputStream.nullInputStream();
        closed.close();

        assertRefused(
                ErrorCode.MALFORMED,
                () -> here.putOfUnstatedLength(
                        ada, record, "a", new SequenceInputStream(new ByteArrayInputStream(BYTES), closed)));

        assertThat(here.blobsAfterSweeping()).hasSize(1);
        assertThat(here.read(ada, record, "a")).isEqualTo(bytes(10));
        assertThat(quota(ada).reserved()).isZero();
    }

    @Test
    void aConnectionThatBreaksAsAPartBeginsLeavesNoEmptyPart() throws IOException {
        String id = here.start(ada, record, "a", BYTES);
        InputStream closed = InputStream.nullInputStream();
        closed.close();

        Upload broken = here.uploads.append(
                ada,
                id,
                0,
                new Incoming(new SequenceInputStream(new ByteArrayInputStream(BYTES, 0, 101), closed), 450L));
        here.uploads.append(ada, id, broken.offset(), body(BYTES, (int) broken.offset(), 450));

        assertThat(here.read(ada, record, "a")).isEqualTo(BYTES);
    }

    @Test
    void bytesPastTheLengthOrAgainstTheChecksumAreRefused() throws IOException {
        String id = here.start(ada, record, "a", bytes(50));

        assertRefused(
                ErrorCode.TOO_LARGE,
                () -> here.uploads.append(ada, id, 0, new Incoming(new ByteArrayInputStream(BYTES), null)));
        assertRefused(ErrorCode.MALFORMED, () -> here.uploads.append(ada, id, 0, body(BYTES, 0, 50)));

        assertThat(here.paths(ada, record)).isEmpty();
        assertThat(here.blobsAfterSweeping()).isEmpty();
    }

    @Test
    void aLockHoldsAnUploadUp() throws IOException {
        String id = here.start(ada, record, "a", BYTES);
        lab.locks.set(ada, Kind.RECORD, record, true, Precondition.NONE);

        assertRefused(ErrorCode.CONFLICT, () -> here.uploads.append(ada, id, 0, body(BYTES, 0, 450)));
        lab.locks.set(ada, Kind.RECORD, record, false, Precondition.NONE);
        here.uploads.append(ada, id, 0, body(BYTES, 0, 450));

        assertThat(here.read(ada, record, "a")).isEqualTo(BYTES);
    }

    @Test
    void whatIsAbandonedOrLeftByACrashIsSweptAway() throws IOException {
        here.uploads.append(ada, here.start(ada, record, "done", bytes(7)), 0, body(bytes(7), 0, 7));
        String id = here.start(ada, record, "a", BYTES);
        here.uploads.append(ada, id, 0, body(BYTES, 0, 150));
        ContentStore.Pending unkept = here.contents.write(id, 150, new ByteArrayInputStream(BYTES));
        assertThat(here.blobsAfterSweeping()).hasSize(4);

        assertThat(new Replica(lab, folder, Duration.ofHours(25)).blobsAfterSweeping())
                .hasSize(1);

        assertRefused(ErrorCode.NOT_FOUND, () -> here.uploads.get(ada, id));
        assertThatThrownBy(() -> lab.store.atomically(unkept::keep)).isInstanceOf(StaleRevisionException.class);
        assertThat(quota(ada)).isEqualTo(new Quotas.Quota(ada.name(), 7, 0, null));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aQuotaHoldsWhenUploadsRace(boolean lengthsStated) {
        lab.quotas.set(ADMIN, ada.name(), 350L);
        List<String> records =
                IntStream.range(0, 10).mapToObj(i -> lab.record(ada, "r" + i)).toList();

        List<Boolean> kept = Lab.race(10, i -> {
            if (lengthsStated) {
                here.put(ada, records.get(i), "a", 100);
            } else {
                here.putOfUnstatedLength(ada, records.get(i), "a", new ByteArrayInputStream(bytes(100)));
            }
        });

        assertThat(kept).filteredOn(Boolean::booleanValue).hasSize(3);
        assertThat(quota(ada)).isEqualTo(new Quotas.Quota(ada.name(), 300, 0, 350L));
    }

    @Test
    void aFileCanBeReplacedAtAFullQuota() {
        lab.quotas.set(ADMIN, ada.name(), 250L);
        here.put(ada, record, "a", 250);

        here.put(ada, record, "a", 250);

        assertRefused(ErrorCode.TOO_LARGE, () -> here.put(ada, record, "a", 251));
        assertRefused(ErrorCode.TOO_LARGE, () -> here.start(ada, record, "b", bytes(1)));
        here.start(ada, record, "a", bytes(250));
        assertRefused(ErrorCode.TOO_LARGE, () -> here.start(ada, record, "a", bytes(250)));
    }

    @Test
    void usageGoesToTheNewOwnerIfThereIsRoom() {
        String project = "p:" + lab.project(ada);
        String collection = lab.collection(ada, "runs");
        here.put(ada, lab.record(ada, "inside", "'collection':'runs'"), "a", 30);
        here.put(ada, record, "a", 20);
        OwnershipTransfers.Destination there = new OwnershipTransfers.Destination(project, null);
        lab.quotas.set(ADMIN, project, 10L);
        assertRefused(ErrorCode.TOO_LARGE, () -> lab.transfers.record(ada, record, there, Precondition.NONE));
        assertRefused(ErrorCode.TOO_LARGE, () -> lab.transfers.collection(ada, collection, there, Precondition.NONE));

        lab.quotas.set(ADMIN, project, 50L);
        lab.transfers.record(ada, record, there, Precondition.NONE);
        lab.finish(ada, lab.transfers.collection(ada, collection, there, Precondition.NONE));

        assertThat(lab.quotas.get(ada, project).used()).isEqualTo(50);
        assertThat(quota(ada).used()).isZero();
    }

    private Quotas.Quota quota(Caller user) {
        return lab.quotas.get(user, user.name());
    }
}
