package dev.cairn.data.bulk;

import static dev.cairn.data.Lab.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.model.Role;
import dev.cairn.data.tasks.Progress;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EditsTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();

    @Test
    void changesEachMatchOnceAndIsUndone() {
        lab.createAll(
                ada,
                IntStream.range(0, 90)
                        .mapToObj(i ->
                                Lab.named("r" + i, "'metadata':{'by':'" + (i % 3 == 0 ? "al" : "jb") + "','seen':[]}"))
                        .toList());

        TaskReply edit =
                edit(ada, "'where':'md.by == \\'jb\\'','patch':[{'op':'add','path':'/metadata/seen/-','value':1.50}]");

        assertThat(edit).extracting("done", "total").containsExactly(60L, 60L);
        assertThat(lab.titles(ada, "md.seen[0] == 1.5")).hasSize(60);
        assertThat(lab.read(ada, "r1").metadata()).isEqualTo(Lab.json("{'by':'jb','seen':[1.50]}"));
        assertThat(undo(edit).changed()).isEqualTo(60);
        assertThat(lab.titles(ada, "md.seen[0] == 1.5")).isEmpty();
    }

    @Test
    void renamesInPlaceAndChangesTags() {
        lab.record(ada, "a", "'tags':['old','kept'],'metadata':{'op':'jb','n':1,'Mass (g)':2}");
        lab.record(ada, "both", "'metadata':{'op':'jb','operator':'al'}");
        lab.record(ada, "neither", "'tags':['new']");

        Tally tally = tally(edit(
                ada,
                "'rename':{'md.op':'md.operator','Mass (g)':'md.sample.mass'},'addTags':['new'],'removeTags':['old']"));

        assertThat(lab.read(ada, "a").metadata()).isEqualTo(Lab.json("{'operator':'jb','n':1,'sample':{'mass':2}}"));
        assertThat(lab.read(ada, "a").tags()).containsExactly("kept", "new");
        assertThat(lab.read(ada, "neither").revision()).isOne();
        assertThat(tally).extracting("changed", "unchanged", "refused").containsExactly(1L, 1L, 1L);
        assertThat(tally.refusals()).extracting("title").containsExactly("both");
    }

    @Test
    void namesWhatItsRightsAndSchemasRefuseAndNothingHidden() {
        Caller bob = Lab.newUser();
        String metadata = "'metadata':{'kv':1}";
        lab.share(ada, lab.record(ada, "free", metadata), bob, Role.EDITOR);
        lab.share(
                ada,
                lab.record(ada, "strict", metadata, "'schema':'" + lab.schemas.requiring("kv") + "'"),
                bob,
                Role.EDITOR);
        lab.share(ada, lab.record(ada, "seen", metadata), bob, Role.VIEWER);
        lab.record(ada, "hidden", metadata);

        TaskReply edit = edit(bob, "'patch':{'metadata':{'kv':null}}");

        assertThat(lab.titles(ada, "md.kv == 1")).containsExactlyInAnyOrder("strict", "seen", "hidden");
        assertThat(lab.tasks.refusals(bob, edit.id(), Lab.ALL).items())
                .extracting("title")
                .containsExactlyInAnyOrder("strict", "seen");
        assertRefused(ErrorCode.NOT_FOUND, () -> lab.undo.submit(ada, edit.id(), Idempotency.UNKEYED));
    }

    @Test
    void aDryRunCountsAllAndTriesItsSample() {
        Stream.of("a", "b", "c").forEach(name -> lab.record(ada, name, "'metadata':{'n':1}"));

        TaskReply trial = edit(ada, "'patch':{'metadata':{'n':2}},'dryRun':true,'sample':2");

        assertThat(trial).extracting("done", "total").containsExactly(2L, 3L);
        assertThat(JsonText.of(tally(trial).examples().get(0).patch()))
                .isEqualTo(Lab.json("[{'op':'replace','path':'/metadata/n','value':2,'fromValue':1}]"));
        assertThat(lab.titles(ada, "md.n == 1")).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'text':'x'", "'patch':7", "'patch':{'id':'x'}", "'patch':[{'op':'frob'}]",
                        "'patch':{},'where':'md.n >'",
                "'patch':{},'sample':5", "'rename':{'md.a[0]':'b'}", "'rename':{'a':'md.a'}", "'rename':{'a':''}",
                        "'addTags':[' ']"
            })
    void anEditThatFitsNoRecordIsRefusedAtOnce(String fields) {
        assertRefused(ErrorCode.MALFORMED, () -> submit(ada, fields));
    }

    @Test
    void aStepThatIsRunAgainAfterACrashChangesNothingTwice() {
        lab.record(ada, "a", "'metadata':{'seen':[]}");
        TaskReply task = submit(ada, "'patch':[{'op':'add','path':'/metadata/seen/-','value':1}]");
        lab.edits.step(
                ada, Tasks.visible(lab.store, ada, task.id()).value().input(), new Progress(0, null, null, null));

        assertThat(tally(lab.finish(ada, task)).changed()).isOne();
        assertThat(lab.read(ada, "a").metadata()).isEqualTo(Lab.json("{'seen':[1]}"));
    }

    @Test
    void undoLeavesAndNamesWhatHasChangedSince() {
        Stream.of("a", "b").forEach(name -> lab.record(ada, name, "'metadata':{'n':1}"));
        TaskReply edit = edit(ada, "'patch':{'metadata':{'n':2}}");
        lab.patch(ada, "b", "{'description':'checked'}");

        assertThat(undo(edit).refusals()).extracting("title").containsExactly("b");
        assertThat(lab.titles(ada, "md.n == 2")).containsExactly("b");
        assertThat(undo(edit)).extracting("changed", "unchanged", "refused").containsExactly(0L, 1L, 1L);
    }

    @Test
    void editsAreUndoneOneAfterAnotherAMoveToo() {
        lab.record(ada, "a", "'metadata':{'n':1}");
        String home = lab.read(ada, "a").collection();
        TaskReply first = edit(ada, "'patch':{'collection':'" + lab.collection(ada, "box") + "'}");
        TaskReply second = edit(ada, "'patch':{'metadata':{'n':3}}");

        undo(second);
        undo(first);

        assertThat(lab.read(ada, "a")).extracting("collection", "metadata").containsExactly(home, Lab.json("{'n':1}"));
    }

    @Test
    void onlyAnEditOrImportThatHasEndedIsUndone() {
        TaskReply waiting = submit(ada, "'addTags':['x']");
        assertRefused(ErrorCode.CONFLICT, () -> lab.undo.submit(ada, waiting.id(), Idempotency.UNKEYED));

        lab.runner.cancel(ada, waiting.id());
        TaskReply undone = lab.finish(ada, lab.undo.submit(ada, waiting.id(), Idempotency.UNKEYED));
        assertRefused(ErrorCode.CONFLICT, () -> lab.undo.submit(ada, undone.id(), Idempotency.UNKEYED));
    }

    private TaskReply submit(Caller user, String fields) {
        return lab.edits.submit(user, Lab.json("{" + fields + "}").as(EditRequest.class), Idempotency.UNKEYED);
    }

    private TaskReply edit(Caller user, String fields) {
        return lab.finish(user, submit(user, fields));
    }

    private Tally undo(TaskReply task) {
        return tally(lab.finish(ada, lab.undo.submit(ada, task.id(), Idempotency.UNKEYED)));
    }

    private static Tally tally(TaskReply task) {
        return task.result().as(Tally.class);
    }
}
