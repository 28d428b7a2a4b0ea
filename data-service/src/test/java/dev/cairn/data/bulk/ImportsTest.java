package dev.cairn.data.bulk;

import static dev.cairn.data.Lab.assertRefused;
import static dev.cairn.data.bulk.Effect.ADDED;
import static dev.cairn.data.bulk.Effect.CHANGED;
import static dev.cairn.data.bulk.Effect.REFUSED;
import static dev.cairn.data.bulk.Effect.UNCHANGED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.model.Role;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportsTest {
    private static final String BY_KEY = "'key':'id'";

    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();

    @Test
    void aKeyAddsChangesAndLeavesAloneAndIsUndone() {
        send(BY_KEY, row("a", "'ph':7.10"), row("b", "'ph':6"));

        ImportReply second = send(BY_KEY, row("a", "'ph':7.1"), row("b", "'ph':6.8"), row("c", "'ph':null"));

        assertThat(second.results()).extracting("effect").containsExactly(UNCHANGED, CHANGED, ADDED);
        assertThat(lab.titles(ada, "md.ph == 6.8")).containsExactly("b");
        assertThat(undo(second)).extracting("changed", "removed").containsExactly(1L, 1L);
        assertThat(lab.titles(ada, "")).containsExactlyInAnyOrder("a", "b");
        assertThat(lab.titles(ada, "md.ph == 6")).containsExactly("b");
    }

    @Test
    void whatARowDoesNotSpeakOfStaysUnlessItIsRemoved() {
        lab.record(ada, "a", "'tags':['t'],'metadata':{'id':'a','own':1,'size':{'w':2},'ph':7}");

        send(BY_KEY, "{'title':'A','metadata':{'id':'a','ph':null},'remove':['/metadata/size/w']}");

        assertThat(lab.read(ada, "a"))
                .extracting("title", "tags", "metadata")
                .containsExactly("A", List.of("t"), Lab.json("{'id':'a','own':1,'ph':null}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id      | {'id':7}             | {'id':'7'}           | CHANGED
            id      | {'id':'7'}           | {'id':7.0}           | CHANGED
            id      | {'id':'007'}         | {'id':7}             | ADDED
            id      | {'id':'s1'}          | {'id':'S1'}          | ADDED
            id      | {'id':'Mu\u0308ller'} | {'id':'M\u00fcller'} | CHANGED
            id      | {'id':1}             | {'id':null}          | REFUSED
            No. 1   | {'No. 1':'x'}        | {'No. 1':'x'}        | UNCHANGED
            md.s.id | {'s':{'id':'x'}}     | {'s':{'id':'x'}}     | UNCHANGED
            title   | {'n':1}              | {'n':2}              | CHANGED
            """)
    void keysMatchAsPeopleMeanThem(String key, String stored, String given, Effect effect) {
        lab.record(ada, "a", "'metadata':" + stored);

        assertThat(send("'key':'" + key + "'", "{'title':'a','metadata':" + given + "}")
                        .results())
                .extracting("effect")
                .containsExactly(effect);
    }

    @Test
    void aKeyThatTwoRecordsOrTwoRowsShareIsRefused() {
        Stream.of("one", "two").forEach(name -> lab.record(ada, name, "'metadata':{'id':'a'}"));

        assertThat(send(BY_KEY, row("a", "'n':1"), row("b", "'n':1"), row("b", "'n':2"))
                        .results())
                .extracting("effect")
                .containsExactly(REFUSED, ADDED, REFUSED);
    }

    @Test
    void aKeyIsLookedForInOneCollection() {
        lab.record(ada, "a", "'collection':'" + lab.collection(ada, "box") + "','metadata':{'id':'a'}");

        assertThat(send(BY_KEY, row("a", "'n':1")).results())
                .extracting("effect")
                .containsExactly(ADDED);
        assertThat(send(BY_KEY + ",'collection':'box'", row("a", "'n':1")).results())
                .extracting("effect")
                .containsExactly(CHANGED);
    }

    @Test
    void importsThatRunAtOnceMakeNoTwins() {
        lab.record(ada, "first");
        String[] rows =
                IntStream.range(0, 30).mapToObj(i -> row("s" + i, "'n':1")).toArray(String[]::new);

        assertThat(Lab.race(6, runner -> send(BY_KEY, rows))).containsOnly(true);

        assertThat(lab.titles(ada, "md.n == 1")).hasSize(30);
    }

    @Test
    void aDryRunShowsTheChangeAndLeavesNothing() {
        lab.record(ada, "a", "'metadata':{'id':'a','n':1}");

        ImportReply trial = send(BY_KEY + ",'dryRun':true", row("a", "'n':2"), row("b", "'n':2"));

        assertThat(trial.results()).extracting("effect").containsExactly(CHANGED, ADDED);
        assertThat(trial.results().get(0).patch().toString()).contains("/metadata/n");
        assertThat(lab.titles(ada, "md.n == 2")).isEmpty();
        assertThat(lab.tasks.list(ada, Lab.ALL).items()).isEmpty();
    }

    @Test
    void anUpdateRefusesARowWhoseRecordHasChangedSinceAndCanBeRunAgain() {
        Stream.of("a", "b").forEach(name -> lab.record(ada, name));
        String[] rows = Stream.of("a", "b")
                .map(name ->
                        "{'id':'" + name + "','updated':'" + lab.read(ada, name).updated() + "','metadata':{'n':2}}")
                .toArray(String[]::new);
        lab.patch(ada, "b", "{'metadata':{'n':9}}");

        assertThat(send("'update':true", rows).results()).extracting("effect").containsExactly(CHANGED, REFUSED);
        assertThat(send("'update':true", rows).results()).extracting("effect").containsExactly(UNCHANGED, REFUSED);
        assertThat(lab.titles(ada, "md.n == 9")).containsExactly("b");
    }

    @Test
    void aContributorAddsButChangesNothing() {
        Caller bob = Lab.newUser();
        String box = lab.collection(bob, "box");
        lab.record(bob, "a", "'collection':'box','metadata':{'id':'a'}");
        lab.share(bob, box, ada, Role.CONTRIBUTOR);

        assertThat(send(BY_KEY + ",'collection':'" + box + "'", row("a", "'n':1"), row("b", "'n':1"))
                        .results())
                .extracting("effect")
                .containsExactly(REFUSED, ADDED);
    }

    @Test
    void aRowThatLooksLikeACorrectionIsStoredAndSaysSo() {
        String earlier = lab.record(ada, "a");
        lab.titles(ada, "");

        assertThat(send("'update':false", row("a", "'n':1"), row("b", "'n':1")).results())
                .extracting("resembles")
                .containsExactly(earlier, null);
    }

    @Test
    void undoTakesWhatWasLinkedBeforeTheImportEndedButNotWhatChangedAfter() {
        ImportReply first =
                send("'update':false", Lab.named("a").toString(), Lab.named("b").toString());
        String continued = "'task':'" + first.task() + "'";
        lab.link(ada, "a", "derivedFrom", "b");
        send(continued, Lab.named("c").toString());
        lab.patch(ada, "c", "{'description':'checked'}");

        assertThat(undo(first).refusals()).extracting("title").containsExactly("c");
        assertThat(lab.titles(ada, "")).containsExactly("c");
        assertRefused(ErrorCode.CONFLICT, () -> send(continued, row("d", "'n':1")));
    }

    private static String row(String id, String members) {
        return "{'title':'" + id + "','metadata':{'id':'" + id + "'," + members + "}}";
    }

    private ImportReply send(String options, String... rows) {
        JsonText request = Lab.json("{" + options + ",'records':[" + String.join(",", rows) + "]}");
        return lab.imports.store(ada, request.as(ImportRequest.class), Idempotency.UNKEYED);
    }

    private Tally undo(ImportReply imported) {
        return lab.finish(ada, lab.undo.submit(ada, imported.task(), Idempotency.UNKEYED))
                .result()
                .as(Tally.class);
    }
}
