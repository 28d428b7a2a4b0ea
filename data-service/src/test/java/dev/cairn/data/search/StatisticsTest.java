package dev.cairn.data.search;

import static dev.cairn.data.Lab.assertRefused;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.Lab;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();

    @BeforeEach
    void fill() {
        lab.record(Lab.newUser(), "theirs", "'metadata':{'e':1000,'method':'secret','at':'1999-01-01'}");
        lab.record(ada, "a", "'metadata':{'e':1,'method':'XRD','at':'2026-01-01T23:00:00-02:00'}");
        lab.record(ada, "b", "'metadata':{'e':2.5,'method':'XRD','at':'2026-01-01'}");
        lab.record(ada, "c", "'metadata':{'e':9,'method':'XAS'}");
        lab.record(ada, "d", "'metadata':{'e':'n/a','method':'SEM'}");
    }

    @Test
    void figuresAndGroupsCoverOnlyTheNumbersThatTheCallerMaySee() {
        JsonNode stats = stats("{'field':'md.e','by':'md.method','bins':2}");

        assertThat(figures(stats)).isEqualTo("3 1 9 12.5 2.5 [2, 1]");
        assertThat(stats.at("/histogram/1"))
                .isEqualTo(Lab.json("{'from':5,'to':10,'count':1}").tree());
        assertThat(stats.path("groups")
                        .valueStream()
                        .map(group -> group.path("value").asText() + " " + figures(group)))
                .containsExactly("XRD 2 1 2.5 3.5 1.75 [2, 0]", "XAS 1 9 9 9 9 [0, 1]");
        assertThat(stats.path("approximate")).isEmpty();
    }

    @Test
    void recordsWithoutTheFieldPushNoGroupOut() {
        lab.createAll(
                ada,
                IntStream.range(0, 240)
                        .mapToObj(i -> Lab.json("{'title':'t','metadata':{'method':'m" + i / 2 + "'}}"))
                        .toList());

        JsonNode stats = stats("{'field':'md.e','by':'md.method'}");

        assertThat(stats.findValuesAsText("value")).containsExactly("XRD", "XAS");
        assertThat(stats.path("moreGroups").asBoolean()).isFalse();
    }

    @Test
    void aFieldOfTimesHasTimesForFigures() {
        JsonNode stats = stats("{'field':'md.at','bins':1}");

        assertThat(stats.path("type").asText()).isEqualTo("time");
        assertThat(figures(stats))
                .isEqualTo(
                        "2 2026-01-01T00:00:00.000000Z 2026-01-02T01:00:00.000000Z  2026-01-01T12:30:00.000000Z [1, 1]");
    }

    @Test
    void noValuesGiveACountOfNothing() {
        assertThat(stats("{'where':'md.e > 50','field':'md.e','bins':5}"))
                .isEqualTo(
                        Lab.json("{'type':'number','count':0,'sum':0,'percentiles':{},'histogram':[],'approximate':[]}")
                                .tree());
    }

    @Test
    void aGridCountsTheRecordsThatHaveBothFields() {
        GridReply grid = lab.statistics.grid(
                ada, Lab.json("{'x':'md.e','y':'md.at','bins':1}").as(GridRequest.class));

        assertThat(JsonText.of(grid.x())).isEqualTo(Lab.json("{'type':'number','edges':[0,10]}"));
        assertThat(grid.counts()).containsExactly(List.of(1L, 1L));
    }

    @Test
    void valuesInOneElementOfAnArrayStayTogether() {
        lab.record(ada, "p", "'metadata':{'peaks':[{'h':1,'at':1,'line':'Ka'},{'h':9,'at':7,'line':'Kb'},{'h':4}]}");
        lab.record(ada, "q", "'metadata':{'peaks':[{'h':[1,1],'at':2,'line':['Ka','Ka']},{'at':1,'line':'Kb'}]}");

        JsonNode stats = stats("{'field':'md.peaks[*].h','by':'md.peaks[*].line','bins':2}");
        GridReply grid = lab.statistics.grid(
                ada,
                Lab.json("{'x':'md.peaks[*].h','y':'md.peaks[*].at','bins':1}").as(GridRequest.class));

        assertThat(figures(stats)).isEqualTo("5 1 9 16 1 [4, 1]");
        assertThat(stats.path("groups")
                        .valueStream()
                        .map(group -> group.path("value").asText() + " " + figures(group)))
                .containsExactly("Ka 3 1 1 3 1 [3, 0]", "Kb 1 9 9 9 9 [0, 1]");
        assertThat(grid.counts()).containsExactly(List.of(3L, 1L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'field':'energy'}",
                "{'field':'md.e','by':'md.'}",
                "{'field':'md.e','bins':0}",
                "{'field':'md.e','bins':201}"
            })
    void aBadQuestionIsRefused(String request) {
        assertRefused(ErrorCode.MALFORMED, () -> stats(request));
    }

    private JsonNode stats(String request) {
        return JsonText.of(lab.statistics.of(ada, Lab.json(request).as(StatsRequest.class)))
                .tree();
    }

    private static String figures(JsonNode of) {
        return Stream.of("/count", "/min", "/max", "/sum", "/percentiles/p50")
                        .map(name -> of.at(name).asText())
                        .collect(joining(" "))
                + " " + of.path("histogram").findValuesAsText("count");
    }
}
