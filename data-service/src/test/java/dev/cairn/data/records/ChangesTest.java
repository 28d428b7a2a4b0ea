package dev.cairn.data.records;

import static dev.cairn.data.Lab.assertRefused;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.Lab;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Note;
import dev.cairn.data.records.patches.OperationsPatch;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.sharing.notes.Notes;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangesTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();
    private final String scan = lab.record(ada, "scan", "'metadata':{'a':1,'list':[1,2,3]}");

    @Test
    void concurrentPatchesToDifferentFieldsAllSurvive() {
        assertThat(Lab.race(16, i -> lab.patch(ada, scan, "{'metadata':{'f" + i + "':true}}")))
                .containsOnly(true);

        assertThat(lab.read(ada, scan).metadata().tree()).hasSize(18);
        assertThat(lab.history.list(ada, scan, Lab.ALL).items()).hasSize(17);
    }

    @Test
    void aRevisionCanBeComparedAndBroughtBack() {
        lab.patch(ada, scan, "{'title':'new','metadata':{'a':null,'list':[9]}}");

        JsonNode undo = lab.history.compare(ada, scan, 2L, 1L).patch();
        RecordReply patchedBack =
                lab.records.update(ada, scan, new OperationsPatch(JsonText.of(undo)), Precondition.NONE);
        RecordReply reverted = lab.history.revert(ada, scan, 2, Precondition.NONE);

        assertThat(patchedBack.metadata().tree())
                .isEqualTo(lab.records.get(ada, scan, 1L).metadata().tree());
        assertThat(reverted)
                .extracting("revision", "title", "metadata")
                .containsExactly(4L, "new", Lab.json("{'list':[9]}"));
    }

    @Test
    void whatWasReadCanBeSentBack() {
        lab.link(ada, scan, "derivedFrom", lab.record(ada, "source"));
        lab.notes.add(
                ada,
                new Notes.NotedItem(Kind.RECORD, "source"),
                new Notes.NoteFields(Note.Severity.ERROR, "x", null),
                Idempotency.UNKEYED);
        RecordReply read = lab.read(ada, scan);

        RecordReply sentBack = lab.records.update(ada, scan, new Patch.Merge(JsonText.of(read)), Precondition.NONE);

        assertThat(sentBack.links()).isEqualTo(read.links());
        assertRefused(
                ErrorCode.STALE,
                () -> lab.records.update(ada, scan, new Patch.Merge(JsonText.of(read)), Precondition.NONE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        [{'op':'replace','path':'/owner','value':'eve'}]       | MALFORMED
        [{'op':'jump','path':'/title'}]                        | MALFORMED
        [{'op':'add','path':'title','value':1}]                | MALFORMED
        [{'op':'test','path':'/metadata/a','value':2}]         | CONFLICT
        [{'op':'remove','path':'/metadata/none'}]              | CONFLICT
        [{'op':'add','path':'/metadata/list/9','value':1}]     | CONFLICT
        [{'op':'add','path':'/metadata/a/b/c','value':1}]      | CONFLICT
        [{'op':'move','from':'/none','path':'/metadata/b'}]    | CONFLICT
        """)
    void aJsonPatchThatDoesNotFitChangesNothing(String operations, ErrorCode code) {
        assertRefused(
                code,
                () -> lab.records.update(ada, scan, new OperationsPatch(Lab.json(operations)), Precondition.NONE));
        assertThat(lab.read(ada, scan).revision()).isOne();
    }

    @Test
    void aPatchThatDoublesTheRecordAgainAndAgainIsStopped() {
        String doubling = IntStream.range(0, 60)
                .mapToObj(i -> "{'op':'copy','from':'/metadata','path':'/metadata/c" + i + "'}")
                .collect(joining(",", "[", "]"));

        assertRefused(
                ErrorCode.TOO_LARGE,
                () -> lab.records.update(ada, scan, new OperationsPatch(Lab.json(doubling)), Precondition.NONE));
    }

    @Test
    void aBatchUpdateAnswersForEachItem() {
        lab.record(ada, "other");
        List<JsonText> patches = Stream.of(
                        "{'id':'scan','revision':1,'title':'a'}", "{'id':'other','revision':7}", "{'id':'none'}", "{}")
                .map(Lab::json)
                .toList();

        assertThat(lab.batches
                        .update(ada, new Batches.Batch(patches, false), Idempotency.UNKEYED)
                        .results())
                .extracting("status")
                .containsExactly(200, 412, 404, 400);
        assertThat(lab.read(ada, scan).title()).isEqualTo("a");
    }

    @Test
    void ofRacingRecordsOnlyOneGetsAnAlias() {
        assertThat(Lab.race(8, i -> lab.record(ada, "wanted"))).containsOnlyOnce(true);
    }

    @Test
    void theReviewTellsTheSchemaServiceHowManyRecordsUseAVersion() {
        String schema = lab.schemas.requiring("kv");
        Stream.of("one", "two").forEach(name -> lab.record(ada, name, "'schema':'" + schema + "','metadata':{'kv':1}"));
        lab.titles(ada, null);

        lab.claims.review();

        assertThat(lab.schemas.reportedUse(schema)).isEqualTo(2);
    }

    @Test
    void aRefusedWriteLeavesNoClaim() {
        String schema = lab.schemas.requiring("kv");

        assertRefused(ErrorCode.INVALID, () -> lab.record(ada, "x", "'schema':'" + schema + "'"));

        assertThat(lab.schemas.delete(schema)).isTrue();
    }

    @Test
    void aWriteRacingTheLastPurgeNeverLeavesARecordWithoutItsSchema() {
        for (int round = 0; round < 15; round++) {
            String schema = lab.schemas.requiring("kv");
            String fields = "'schema':'" + schema + "','metadata':{'kv':1}";
            String last = lab.record(ada, Lab.newName(), fields);
            AtomicReference<Boolean> deleted = new AtomicReference<>();

            boolean written = Lab.race(2, i -> {
                        if (i == 0) {
                            lab.record(ada, Lab.newName(), fields);
                        } else {
                            lab.trash.deleteRecord(ada, last, true, Precondition.NONE);
                            deleted.set(lab.schemas.delete(schema));
                        }
                    })
                    .get(0);

            assertThat(deleted.get() || lab.schemas.delete(schema)).isNotEqualTo(written);
        }
    }
}
