package dev.cairn.data.sharing.trash;

import static dev.cairn.data.Lab.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.Alias;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Note;
import dev.cairn.data.model.PastRevision;
import dev.cairn.data.model.Role;
import dev.cairn.data.sharing.OwnershipTransfers;
import dev.cairn.data.sharing.notes.Notes;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.query.Filter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrashTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();
    private final String box = lab.collection(ada, "box");

    @Test
    void aTransferLeavesBehindARecordThatWasOnlyOnceInTheBranch() {
        String inner = lab.collection(ada, "inner", "'parent':'box'");
        lab.contents.add(ada, inner, lab.record(ada, "stays"));
        lab.finish(ada, lab.trash.deleteCollection(ada, inner, false, Precondition.NONE));

        lab.finish(
                ada,
                lab.transfers.collection(
                        ada, box, new OwnershipTransfers.Destination(Lab.newName(), null), Precondition.NONE));

        assertThat(lab.titles(ada, null)).containsExactly("stays");
    }

    @Test
    void aPurgeThatOvertakesATransferSparesTheRecordsBeingHandedOver() {
        Caller bob = Lab.newUser();
        lab.collection(ada, "other");
        lab.contents.add(ada, "other", lab.record(ada, "scan", "'collection':'box'"));
        lab.transfers.collection(ada, box, new OwnershipTransfers.Destination(bob.name(), null), Precondition.NONE);

        lab.runner.start(
                ada,
                lab.trash
                        .deleteCollection(ada, "other", true, Precondition.NONE)
                        .id());
        lab.runner.runWaiting();

        assertThat(lab.titles(bob, null)).containsExactly("scan");
    }

    @Test
    void aRecordThatCannotComeBackWithItsCollectionIsCountedAndListed() {
        lab.collection(ada, "inner", "'parent':'box'");
        lab.record(ada, "misfit", "'collection':'inner'");
        lab.finish(ada, lab.trash.deleteCollection(ada, "inner", false, Precondition.NONE));
        lab.patchCollection(ada, box, "{'requiredSchema':'" + lab.schemas.requiring("kv") + "'}");

        TaskReply restored = lab.finish(ada, lab.trash.restoreCollection(ada, "inner", Precondition.NONE));

        assertThat(restored.result()).isEqualTo(Lab.json("{'refused':1}"));
        assertThat(lab.trash.list(ada, Lab.ALL).items()).extracting("title").containsExactly("misfit");
    }

    @Test
    void aRecordComesBackWithItsAliasAndHistory() {
        lab.trash.deleteRecord(ada, lab.record(ada, "scan"), false, Precondition.NONE);
        assertRefused(ErrorCode.NOT_FOUND, () -> lab.read(ada, "scan")).hasMessageContaining("in the trash");
        assertThat(lab.trash.list(ada, Lab.ALL).items()).extracting("title").containsExactly("scan");

        lab.trash.restoreRecord(ada, "scan", Precondition.NONE);

        assertThat(lab.history.list(ada, "scan", Lab.ALL).items())
                .extracting("action")
                .containsExactly(Action.RESTORED, Action.TRASHED, Action.CREATED);
    }

    @Test
    void aRecordWhoseAliasWasTakenComesBackWithoutIt() {
        String first = lab.record(ada, "scan");
        lab.trash.deleteRecord(ada, first, false, Precondition.NONE);
        String second = lab.record(ada, "scan");

        assertThat(lab.trash.restoreRecord(ada, first, Precondition.NONE).alias())
                .isNull();
        assertThat(lab.read(ada, "scan").id()).isEqualTo(second);
    }

    @Test
    void aCollectionTakesAlongAndBringsBackExactlyWhatDependedOnIt() {
        Caller bob = Lab.newUser();
        lab.share(ada, box, bob, Role.VIEWER);
        lab.collection(ada, "inner", "'parent':'box'");
        lab.createAll(
                ada,
                IntStream.range(0, 300)
                        .mapToObj(i -> Lab.named("r" + i, "'collection':'inner'"))
                        .toList());
        lab.contents.add(ada, "root", lab.record(ada, "elsewhere", "'collection':'box'"));
        lab.trash.deleteRecord(ada, "r0", false, Precondition.NONE);

        assertThat(lab.finish(ada, lab.trash.deleteCollection(ada, box, false, Precondition.NONE))
                        .done())
                .isEqualTo(301);
        assertThat(lab.titles(ada, null)).containsExactly("elsewhere");
        assertThat(lab.titles(bob, null)).isEmpty();
        assertThat(lab.trash.list(ada, Lab.ALL).items()).extracting("title").containsExactly("box", "r0");

        lab.finish(ada, lab.trash.restoreCollection(ada, "box", Precondition.NONE));
        assertThat(lab.titles(bob, null)).hasSize(300).contains("elsewhere").doesNotContain("r0");
    }

    @Test
    void aRecordRacingItsCollectionsDeletionIsRefusedOrGoesWithIt() {
        Lab.race(8, i -> {
            if (i == 4) {
                lab.finish(ada, lab.trash.deleteCollection(ada, box, false, Precondition.NONE));
            } else {
                IntStream.range(0, 20).forEach(n -> lab.record(ada, Lab.newName(), "'collection':'" + box + "'"));
            }
        });

        assertThat(lab.titles(ada, null)).isEmpty();
    }

    @Test
    void whatHasExpiredIsPurgedWithItsHistoryNotesAndClaims() {
        Lab own = Lab.fresh();
        String schema = own.schemas.requiring("kv");
        own.collection(ada, "strict", "'requiredSchema':'" + schema + "'");
        own.record(ada, "inside", "'collection':'strict','metadata':{'kv':1}");
        own.notes.add(
                ada,
                new Notes.NotedItem(Kind.RECORD, "inside"),
                new Notes.NoteFields(Note.Severity.INFO, "x", null),
                Idempotency.UNKEYED);
        own.trash.deleteRecord(ada, own.record(ada, "alone"), false, Precondition.NONE);
        own.finish(ada, own.trash.deleteCollection(ada, "strict", false, Precondition.NONE));
        assertThat(own.schemas.delete(schema)).isFalse();

        own.trash.purgeExpired();
        own.runner.runWaiting();

        assertThat(List.of(DataRecord.ALL, PastRevision.ALL, Note.ALL, Alias.ALL))
                .allSatisfy(table -> assertThat(table.count(own.store, Filter.EVERYTHING))
                        .as(table.table().name())
                        .isZero());
        assertThat(own.contents.allCollections(ada, Lab.ALL).items())
                .extracting("alias")
                .containsExactly("root");
        assertThat(own.schemas.delete(schema)).isTrue();
    }
}
