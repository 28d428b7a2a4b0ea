package dev.cairn.data.records.lineage;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.cairn.data.Lab;
import dev.cairn.data.model.Kind;
import dev.cairn.data.model.Note;
import dev.cairn.data.model.Role;
import dev.cairn.data.sharing.notes.Notes;
import dev.cairn.json.JsonText;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LineageTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();

    @Test
    void aLatticeOfFortyDiamondsHasEachNodeAndEdgeOnce() {
        List<JsonText> items = new ArrayList<>(List.of(derived("j0")));
        for (int i = 0; i < 40; i++) {
            items.addAll(List.of(
                    derived("l" + i, "j" + i), derived("r" + i, "j" + i), derived("j" + (i + 1), "l" + i, "r" + i)));
        }
        lab.createAll(ada, items);

        Lineage lineage = walk(ada, "j40", Lineages.Direction.UP, null);

        assertThat(lineage.nodes())
                .hasSize(121)
                .last()
                .extracting("title", "depth")
                .containsExactly("j0", 80);
        assertThat(lineage.edges()).hasSize(160);
    }

    @Test
    void aChainIsFollowedToItsEndOrToTheLimit() {
        lab.createAll(
                ada,
                IntStream.range(0, 10_002)
                        .mapToObj(i -> i == 0 ? derived("c0") : derived("c" + i, "c" + (i - 1)))
                        .toList());

        Lineage whole = walk(ada, "c5000", Lineages.Direction.UP, null);
        Lineage cut = walk(ada, "c0", Lineages.Direction.DOWN, null);

        assertThat(List.of(whole.nodes().size(), whole.truncated())).containsExactly(5001, false);
        assertThat(List.of(cut.nodes().size(), cut.edges().size(), cut.truncated()))
                .containsExactly(10_000, 9999, true);
        assertThat(walk(ada, "c9", Lineages.Direction.BOTH, 1).nodes())
                .extracting("title")
                .containsExactly("c9", "c8", "c10");
    }

    @Test
    void theWalkStopsAtAnOpaqueNode() {
        List<String> ids =
                lab.createAll(ada, List.of(derived("raw"), derived("secret", "raw"), derived("figure", "secret")));
        Caller bob = Lab.newUser();
        lab.share(ada, ids.get(0), bob, Role.VIEWER);
        lab.share(ada, ids.get(2), bob, Role.VIEWER);

        assertThat(walk(bob, ids.get(2), Lineages.Direction.UP, null).nodes())
                .extracting("title", "hidden")
                .containsExactly(tuple("figure", null), tuple(null, true));
        assertThat(lab.titles(bob, "derivedFrom('" + ids.get(0) + "')")).isEmpty();
    }

    @Test
    void aDeletedSourceLeavesAMarker() {
        lab.createAll(ada, List.of(derived("purged"), derived("trashed", "purged"), derived("figure", "trashed")));
        lab.trash.deleteRecord(ada, "purged", true, Precondition.NONE);
        lab.trash.deleteRecord(ada, "trashed", false, Precondition.NONE);

        assertThat(walk(ada, "figure", Lineages.Direction.UP, null).nodes())
                .extracting("title", "deleted")
                .containsExactly(tuple("figure", null), tuple("trashed", true), tuple(null, true));
        assertThat(lab.patch(ada, "figure", "{'title':'still editable'}").links())
                .hasSize(1);
    }

    @Test
    void aTitleComesBackAsItWasWritten() {
        lab.record(ada, "odd");
        lab.patch(ada, "odd", "{'title':'half \\ud800 a pair'}");

        Lineage lineage = lab.lineages.of(ada, new Lineages.Question("odd", Lineages.Direction.UP, null, List.of()));

        assertThat(lineage.nodes())
                .extracting("title")
                .containsExactly(lab.read(ada, "odd").title());
    }

    @Test
    void aRemarkThatBecomesAWarningShowsOnItsRecordThroughLaterRevisions() {
        lab.record(ada, "alone");
        Notes.NotedItem place = new Notes.NotedItem(Kind.RECORD, "alone");
        String note = lab.notes
                .add(ada, place, new Notes.NoteFields(Note.Severity.INFO, "odd", null), Idempotency.UNKEYED)
                .id();
        assertThat(lab.read(ada, "alone").warnings()).isNull();

        lab.notes.update(ada, place, note, Lab.merge("{'kind':'warning'}"), Precondition.NONE);
        assertThat(lab.read(ada, "alone").revision()).isEqualTo(1);
        lab.patch(ada, "alone", "{'title':'Renamed'}");
        lab.history.revert(ada, "alone", 1, Precondition.NONE);

        assertThat(lab.read(ada, "alone").warnings()).extracting("text").containsExactly("odd");
    }

    @Test
    void anOpenWarningShowsOnEverythingDerived() {
        lab.createAll(ada, List.of(derived("calibration"), derived("scan", "calibration"), derived("figure", "scan")));
        Notes.NotedItem place = new Notes.NotedItem(Kind.RECORD, "calibration");
        String note = lab.notes
                .add(ada, place, new Notes.NoteFields(Note.Severity.WARNING, "drifted", null), Idempotency.UNKEYED)
                .id();

        assertThat(lab.read(ada, "figure").warnings()).extracting("text").containsExactly("drifted");
        lab.notes.update(ada, place, note, Lab.merge("{'open':false}"), Precondition.NONE);
        assertThat(lab.read(ada, "figure").warnings()).isNull();
    }

    @Test
    void aTitleStaysTextInDot() {
        Lineage lineage =
                new Lineage(List.of(new Lineage.Node("r_1", "a\\\"]; x -> y\n&lt;", 0, null, null)), List.of(), false);

        assertThat(Dot.of(lineage)).contains("[label=\"a\\\\\\\"]; x -> y &amp;lt;\", style=bold];");
    }

    private Lineage walk(Caller user, String ref, Lineages.Direction direction, Integer depth) {
        return lab.lineages.of(user, new Lineages.Question(ref, direction, depth, List.of()));
    }

    private static JsonText derived(String name, String... sources) {
        return Lab.named(
                name,
                Stream.of(sources)
                        .map(source -> "{'type':'derivedFrom','target':'" + source + "'}")
                        .collect(joining(",", "'links':[", "]")));
    }
}
