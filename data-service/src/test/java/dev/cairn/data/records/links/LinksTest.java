package dev.cairn.data.records.links;

import static dev.cairn.data.Lab.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.model.Link;
import dev.cairn.data.records.Batches;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinksTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();

    @Test
    void racingLinksNeverMakeACycle() {
        IntStream.range(0, 8).forEach(i -> lab.record(ada, "r" + i));

        assertThat(Lab.race(
                        8, i -> lab.link(ada, "r" + i, i % 2 == 0 ? "derivedFrom" : "componentOf", "r" + (i + 1) % 8)))
                .containsOnlyOnce(false);
    }

    @Test
    void itemsOfABatchMayLinkToEachOtherInAnyOrderButNotInACycle() {
        List<JsonText> items = List.of(
                linked("a", "b"),
                Lab.named("b"),
                linked("c", "d"),
                linked("d", "c"),
                linked("e", "e"),
                linked("f", "d"));

        assertThat(lab.batches
                        .create(ada, new Batches.Batch(items, false), Idempotency.UNKEYED)
                        .results())
                .extracting("status")
                .containsExactly(201, 201, 404, 409, 409, 404);
        assertThat(lab.titles(ada, "derivedFrom('b')")).containsExactly("a");
    }

    @Test
    void aTargetThatTheCallerMayNotSeeIsLikeNone() {
        String hidden = lab.record(Lab.newUser(), "secret");
        lab.record(ada, "mine");

        assertRefused(ErrorCode.NOT_FOUND, () -> lab.link(ada, "mine", "derivedFrom", hidden));
    }

    @Test
    void aLinkCanBeChangedAndRemoved() {
        Stream.of("a", "b", "c").forEach(name -> lab.record(ada, name));
        Link link = lab.link(ada, "a", "derivedFrom", "b");
        assertRefused(ErrorCode.ALREADY_EXISTS, () -> lab.link(ada, "a", "derivedFrom", "b"));

        Link changed = lab.links.change(ada, "a", link.id(), Lab.merge("{'target':'c'}"), Precondition.NONE);
        assertThat(lab.titles(ada, "sourceOf('a')")).containsExactly("c");

        lab.links.remove(ada, "a", changed.id(), Precondition.NONE);
        assertThat(lab.links.backlinks(ada, "c", Lab.ALL).items()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"ONE_TO_ONE, 1, 1", "ONE_TO_MANY, 4, 1", "MANY_TO_ONE, 1, 4", "MANY_TO_MANY, 4, 4"})
    void racingLinksKeepTheCardinality(LinkType.Cardinality cardinality, int targetsOfOne, int sourcesOfOne) {
        String project = projectWithType(cardinality, null);
        List<String> ids = IntStream.range(0, 10)
                .mapToObj(i -> lab.record(ada, "r" + i, inProject(project)))
                .toList();

        List<Boolean> fanOut = Lab.race(4, i -> lab.link(ada, ids.get(8), "on", ids.get(i)));
        List<Boolean> fanIn = Lab.race(
                4,
                i -> lab.record(
                        ada, "new" + i, inProject(project), "'links':[{'type':'on','target':'" + ids.get(9) + "'}]"));

        assertThat(fanOut).filteredOn(Boolean::booleanValue).hasSize(targetsOfOne);
        assertThat(fanIn).filteredOn(Boolean::booleanValue).hasSize(sourcesOfOne);
    }

    @Test
    void aTypeCanDemandASchemaOfItsTargetForAsLongAsTheLinkExists() {
        String schema = lab.schemas.requiring("id");
        String project = projectWithType(null, schema);
        String scan = lab.record(ada, "scan", inProject(project));
        String sample = lab.record(ada, "sample", "'schema':'" + schema + "','metadata':{'id':1}");

        assertRefused(ErrorCode.INVALID, () -> lab.link(ada, scan, "on", lab.record(ada, "plain")));
        lab.link(ada, scan, "on", sample);
        assertRefused(ErrorCode.CONFLICT, () -> lab.patch(ada, sample, "{'schema':null}"));
        assertRefused(ErrorCode.CONFLICT, () -> lab.linkTypes.delete(ada, project + ":on"));
    }

    private String projectWithType(LinkType.Cardinality cardinality, String toSchema) {
        String project = lab.project(ada);
        lab.linkTypes.create(
                ada,
                new LinkTypes.NewLinkType(project, "on", "bears", null, cardinality, null, toSchema),
                Idempotency.UNKEYED);
        return project;
    }

    private static String inProject(String project) {
        return "'collection':'p:" + project + ":root'";
    }

    private static JsonText linked(String name, String target) {
        return Lab.named(name, "'links':[{'type':'derivedFrom','target':'" + target + "'}]");
    }
}
