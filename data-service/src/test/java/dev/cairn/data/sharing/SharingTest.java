package dev.cairn.data.sharing;

import static dev.cairn.data.Lab.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.Batches;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.sharing.collections.CollectionReply;
import dev.cairn.data.sharing.collections.Topics;
import dev.cairn.data.sharing.teams.Groups;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SharingTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();
    private final Caller bob = Lab.newUser();
    private final String box = lab.collection(ada, "box");
    private final String scan = lab.record(ada, "scan", "'collection':'box'");

    @Test
    void anEditorCannotTakeARecordOutOfItsHome() {
        String other = lab.collection(ada, "other");
        lab.contents.add(ada, other, scan);
        lab.share(ada, other, bob, Role.EDITOR);

        assertRefused(ErrorCode.FORBIDDEN, () -> lab.patch(bob, scan, "{'collection':'" + other + "'}"));
    }

    @Test
    void aRecordCannotLeaveALockedCollectionWithAnotherOfItsCollections() {
        lab.contents.add(ada, lab.collection(ada, "vault"), scan);
        lab.locks.set(ada, Kind.COLLECTION, "vault", true, Precondition.NONE);

        assertRefused(
                ErrorCode.CONFLICT,
                () -> lab.transfers.collection(
                        ada, box, new OwnershipTransfers.Destination(bob.name(), null), Precondition.NONE));
    }

    @Test
    void aRevokedGrantStopsWorkingAtOnceOnAnotherReplica() {
        Lab replica = new Lab(lab.store);
        lab.share(ada, box, bob, Role.VIEWER);
        assertThat(replica.titles(bob, null)).containsExactly("scan");

        lab.grants.revoke(ada, Kind.COLLECTION, box, "user:" + bob.name());

        assertThat(replica.titles(bob, null)).isEmpty();
        assertRefused(ErrorCode.NOT_FOUND, () -> replica.read(bob, scan));
    }

    @Test
    void anEditorCannotWidenWhoSeesARecord() {
        String other = lab.collection(ada, "other");
        lab.share(ada, box, bob, Role.EDITOR);
        lab.share(ada, other, bob, Role.MANAGER);

        assertRefused(ErrorCode.FORBIDDEN, () -> lab.share(bob, scan, bob, Role.MANAGER));
        assertRefused(ErrorCode.FORBIDDEN, () -> lab.contents.add(bob, other, scan));
        assertRefused(ErrorCode.FORBIDDEN, () -> lab.patch(bob, scan, "{'collection':'" + other + "'}"));
        assertRefused(ErrorCode.FORBIDDEN, () -> lab.patchCollection(bob, box, "{'parent':'" + other + "'}"));
        assertRefused(ErrorCode.FORBIDDEN, () -> lab.patchCollection(bob, box, "{'topic':'open'}"));
    }

    @Test
    void sharingOrMovingACollectionRewritesNoRecord() {
        Stored<DataRecord> before = DataRecord.ALL.get(lab.store, scan).orElseThrow();
        lab.share(ada, lab.collection(ada, "shared"), bob, Role.VIEWER);

        lab.patchCollection(ada, box, "{'parent':'shared'}");
        lab.share(ada, box, Lab.newUser(), Role.READER);

        assertThat(lab.titles(bob, null)).containsExactly("scan");
        assertThat(DataRecord.ALL.get(lab.store, scan)).contains(before);
    }

    @Test
    void breadcrumbsLeaveOutWhatTheCallerMayNotSee() {
        String inner = lab.collection(ada, "inner", "'parent':'box'");
        lab.share(ada, box, bob, Role.VIEWER);

        assertThat(lab.collections.get(bob, inner).breadcrumbs())
                .containsExactly(new CollectionReply.Crumb(box, "box"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLockStopsEveryKindOfChange(boolean onTheRecord) {
        lab.collection(ada, "other");
        lab.record(ada, "source");
        Kind kind = onTheRecord ? Kind.RECORD : Kind.COLLECTION;
        lab.locks.set(ada, kind, onTheRecord ? scan : box, true, Precondition.NONE);

        List<Runnable> changes = List.of(
                () -> lab.patch(ada, scan, "{'title':'x'}"),
                () -> lab.batches.update(
                        ada, new Batches.Batch(List.of(Lab.json("{'id':'scan'}")), true), Idempotency.UNKEYED),
                () -> lab.history.revert(ada, scan, 1, Precondition.NONE),
                () -> lab.link(ada, scan, "derivedFrom", "source"),
                () -> lab.contents.add(ada, "other", scan),
                () -> lab.contents.remove(ada, box, scan),
                () -> lab.transfers.record(
                        ada, scan, new OwnershipTransfers.Destination(bob.name(), null), Precondition.NONE),
                () -> lab.trash.deleteRecord(ada, scan, false, Precondition.NONE),
                () -> lab.trash.deleteRecord(ada, scan, true, Precondition.NONE),
                () -> lab.patchCollection(ada, box, "{'parent':'other'}"),
                () -> lab.trash.deleteCollection(ada, box, false, Precondition.NONE));
        changes.forEach(change -> assertRefused(ErrorCode.CONFLICT, change::run).hasMessageContaining("locked"));

        lab.locks.set(ada, kind, onTheRecord ? scan : box, false, Precondition.NONE);
        assertThat(lab.patch(ada, scan, "{'title':'x'}").title()).isEqualTo("x");
    }

    @Test
    void aTransferredCollectionTakesItsRecordsAndTheirAliasesAlong() {
        lab.collection(ada, "stays");
        lab.contents.add(ada, "stays", scan);

        lab.finish(
                ada,
                lab.transfers.collection(
                        ada, box, new OwnershipTransfers.Destination(bob.name(), null), Precondition.NONE));

        assertThat(lab.read(bob, "scan").collections()).containsExactly(box);
        assertThat(lab.collections.get(bob, "box").owner()).isEqualTo(bob.name());
        assertThat(lab.titles(ada, null)).isEmpty();
        assertThat(lab.record(ada, "scan")).isNotEqualTo(scan);
    }

    @Test
    void aManagerOfOneItemCannotTakeItFromItsOwner() {
        lab.share(ada, box, bob, Role.MANAGER);

        assertRefused(
                ErrorCode.FORBIDDEN,
                () -> lab.transfers.record(
                        bob, scan, new OwnershipTransfers.Destination(null, "root"), Precondition.NONE));
    }

    @Test
    void whatAContributorCreatesInAProjectBelongsToTheProject() {
        String project = lab.project(ada);
        lab.share(ada, lab.projects.rootOf(ada, project), bob, Role.CONTRIBUTOR);

        lab.record(bob, "run", "'collection':'p:" + project + ":root'");

        RecordReply run = lab.read(ada, "p:" + project + ":run");
        assertThat(List.of(run.owner(), run.creator())).containsExactly("p:" + project, bob.name());
        assertRefused(ErrorCode.CONFLICT, () -> lab.projects.delete(ada, project, Precondition.NONE));
    }

    @Test
    void aProjectsOwnerCannotBeRemovedUntilItHasAnother() {
        String project = lab.project(ada);
        Runnable removeAda =
                () -> lab.grants.revoke(ada, Kind.COLLECTION, "p:" + project + ":root", "user:" + ada.name());
        assertRefused(ErrorCode.CONFLICT, removeAda::run);

        lab.projects.update(ada, project, Lab.merge("{'owner':'" + bob.name() + "'}"), Precondition.NONE);
        removeAda.run();

        assertThat(lab.projects.list(ada, Lab.ALL).items()).isEmpty();
        lab.projects.delete(bob, project, Precondition.NONE);
    }

    @Test
    void racingAdditionsNeverMakeACycleOfGroups() {
        List<String> ring = Stream.generate(() -> lab.groups
                        .create(ada, new Groups.NewGroup("g", null, null, null), Idempotency.UNKEYED)
                        .id())
                .limit(6)
                .toList();

        assertThat(Lab.race(
                        6, i -> lab.groups.add(ada, ring.get(i), "group:" + ring.get((i + 1) % 6), Precondition.NONE)))
                .containsOnlyOnce(false);
    }

    @Test
    void thePublicCatalogueNeedsNoSignIn() {
        Lab own = Lab.fresh();
        own.collection(ada, "tokamak", "'topic':'Energy.Fusion'");
        own.collection(ada, "wind", "'topic':'energy.wind'");
        own.record(ada, "shot", "'collection':'tokamak'");
        own.record(ada, "private");

        assertThat(own.topics.under(Caller.ANONYMOUS, null, Lab.ALL).items())
                .containsExactly(new Topics.Topic("energy", 2));
        assertThat(own.topics
                        .collections(Caller.ANONYMOUS, "energy.fusion", Lab.ALL)
                        .items())
                .extracting("title")
                .containsExactly("tokamak");
        assertThat(own.titles(Caller.ANONYMOUS, null)).containsExactly("shot");
    }
}
