package dev.cairn.data.records.schemas;

import static dev.cairn.data.Lab.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Role;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class VerdictsTest {
    private static final int MORE_THAN_THE_LANES = 10;

    private final Lab lab = new Lab(Lab.shared().store);
    private final Caller ada = Lab.newUser();
    private final String schema = lab.schemas.requiring("kv");
    private final String valid = "'schema':'" + schema + "','metadata':{'kv':1}";

    @Test
    void otherWritesGoOnWhileValidationsWait() throws InterruptedException {
        CountDownLatch waiting = new CountDownLatch(MORE_THAN_THE_LANES + 1);
        CompletableFuture<Void> engine = new CompletableFuture<>();
        lab.schemas.beforeValidating(() -> {
            waiting.countDown();
            engine.join();
        });
        CompletableFuture<List<Boolean>> slow =
                CompletableFuture.supplyAsync(() -> Lab.race(MORE_THAN_THE_LANES + 1, i -> {
                    if (i == 0) {
                        lab.collection(ada, "strict", "'requiredSchema':'" + schema + "'");
                    } else {
                        // One user's creates would share a validation, and so could not fill the lanes.
                        lab.record(Lab.newUser(), "slow" + i, valid);
                    }
                }));
        try {
            assertThat(waiting.await(1, TimeUnit.MINUTES)).isTrue();

            lab.collection(ada, "plain");
            lab.record(ada, "quick", "'collection':'plain'");

            assertThat(slow).isNotDone();
        } finally {
            engine.complete(null);
        }
        assertThat(slow.join()).containsOnly(true);
    }

    @Test
    void whatChangesDuringAValidationIsValidatedAgain() {
        String scan = lab.record(ada, "scan", "'metadata':{'kv':1}");
        lab.schemas.beforeValidating(() -> {
            lab.schemas.beforeValidating(() -> {});
            lab.patch(ada, scan, "{'metadata':{'kv':null}}");
        });

        assertRefused(ErrorCode.INVALID, () -> lab.patch(ada, scan, "{'schema':'" + schema + "'}"));
    }

    @Test
    void aRightThatIsRevokedDuringAValidationStopsTheWrite() {
        Caller bob = Lab.newUser();
        String shared = lab.collection(ada, "shared");
        lab.share(ada, shared, bob, Role.CONTRIBUTOR);
        lab.schemas.beforeValidating(() -> lab.grants.revoke(ada, Kind.COLLECTION, shared, "user:" + bob.name()));

        assertRefused(ErrorCode.NOT_FOUND, () -> lab.record(bob, "late", valid, "'collection':'" + shared + "'"));
        assertThat(lab.schemas.delete(schema)).as("no claim is left").isTrue();
    }
}
