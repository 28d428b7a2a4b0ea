package dev.cairn.e2e.data;

import static dev.cairn.e2e.data.DataEnvelope.at;
import static dev.cairn.e2e.data.DataEnvelope.call;
import static dev.cairn.e2e.data.DataEnvelope.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.User;
import dev.cairn.proto.common.v1.GetVersionReply;
import dev.cairn.proto.common.v1.GetVersionRequest;
import dev.cairn.proto.data.v1.CallRequest;
import dev.cairn.proto.data.v1.CallResponse;
import dev.cairn.proto.data.v1.CreateRecordRequest;
import dev.cairn.proto.data.v1.CreateRecordsRequest;
import dev.cairn.proto.data.v1.GetGridRequest;
import dev.cairn.proto.data.v1.GetStatsRequest;
import dev.cairn.proto.data.v1.ItemResult;
import dev.cairn.proto.data.v1.SearchRequest;
import dev.cairn.proto.data.v1.UpdateRecordRequest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopesIT {
    private static final SearchRequest EVERYTHING =
            SearchRequest.newBuilder().setQuery(json("{}")).build();
    private static final UnknownFieldSet FROM_THE_FUTURE = UnknownFieldSet.newBuilder()
            .addField(
                    900,
                    UnknownFieldSet.Field.newBuilder()
                            .addLengthDelimited(json("new"))
                            .build())
            .build();

    private final User ada = Cairn.shared().newUser();

    @ParameterizedTest
    @ValueSource(ints = {0, 99})
    void anotherMinorIsServedEvenWithFieldsThatThisBuildDoesNotKnow(int minor) {
        CallResponse reply =
                call(ada, at(1, minor).setSearch(EVERYTHING.toBuilder().setUnknownFields(FROM_THE_FUTURE)));

        assertThat(reply.getSearch().getResult()).isEqualTo(json("{'items':[]}"));
        assertThat(reply.getHeader().getProtocolMajor()).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void anOlderOrNewerMajorIsRefusedNamingBothVersions(int major) {
        assertThatThrownBy(() -> call(ada, at(major, 3).setSearch(EVERYTHING)))
                .hasMessageContainingAll("FAILED_PRECONDITION", "protocol " + major + ".3", "speaks 1.");
    }

    @Test
    void anUnknownOrMissingPayloadIsUnimplemented() {
        for (CallRequest.Builder request : List.of(at(1, 99).setUnknownFields(FROM_THE_FUTURE), at(1, 0))) {
            assertThatThrownBy(() -> call(ada, request)).hasMessageStartingWith("UNIMPLEMENTED");
        }
    }

    @Test
    void theVersionIsToldToAnyoneAtAnyMajor() {
        GetVersionReply version = call(
                        ada.cairn().anonymous(), at(7, 0).setGetVersion(GetVersionRequest.getDefaultInstance()))
                .getGetVersion();

        assertThat(version.getProtocolMajor()).isOne();
        assertThat(version.getRelease()).isEqualTo(System.getProperty("cairn.version"));
    }

    @Test
    void statisticsGridsAndHighlightsAreThoseOfRest() {
        ada.post(
                        "/v1/records",
                        json("{'title':'Thin films','tags':['own'],'metadata':{'e':2.5}}")
                                .toStringUtf8())
                .expect(201);
        ByteString stats = json("{'tags':['own'],'field':'md.e','by':'title','bins':3}");
        ByteString grid = json("{'tags':['own'],'x':'md.e','y':'created'}");
        ByteString search = json("{'tags':['own'],'text':'film','highlight':true}");

        assertThat(call(ada, at(1, 1).setGetStats(GetStatsRequest.newBuilder().setQuery(stats)))
                        .getGetStats()
                        .getResult()
                        .toStringUtf8())
                .isEqualTo(ada.post("/v1/stats", stats.toStringUtf8()).text())
                .contains("\"mean\":2.5");
        assertThat(call(ada, at(1, 1).setGetGrid(GetGridRequest.newBuilder().setQuery(grid)))
                        .getGetGrid()
                        .getResult()
                        .toStringUtf8())
                .isEqualTo(ada.post("/v1/stats/grid", grid.toStringUtf8()).text())
                .contains("[[1]]");
        assertThat(call(ada, at(1, 1).setSearch(SearchRequest.newBuilder().setQuery(search)))
                        .getSearch()
                        .getResult()
                        .toStringUtf8())
                .contains("{\"text\":\"films\",\"match\":true}");
    }

    @Test
    void aRecordKeepsEveryDigitAndItsRevisionIsChecked() {
        call(
                ada,
                at(1, 0).setCreateRecord(CreateRecordRequest.newBuilder()
                        .setRecord(json("{'title':'t','alias':'a','metadata':{'n':9007199254740993}}"))));
        CallRequest.Builder update = at(1, 0).setUpdateRecord(UpdateRecordRequest.newBuilder()
                .setRef("a")
                .setExpectedRevision(1)
                .setMergePatch(json("{'title':'u'}")));

        assertThat(call(ada, update).getUpdateRecord().getRecord().toStringUtf8())
                .isEqualTo(ada.get("/v1/records/a").text())
                .contains("9007199254740993");
        assertThatThrownBy(() -> call(ada, update)).hasMessageStartingWith("ABORTED");
    }

    @Test
    void aPartialBatchAnswersForEachItem() {
        CreateRecordsRequest.Builder batch = CreateRecordsRequest.newBuilder()
                .setAllowPartial(true)
                .addRecords(json("{'title':'t'}"))
                .addRecords(json("{}"));

        assertThat(call(ada, at(1, 0).setCreateRecords(batch))
                        .getCreateRecords()
                        .getResultsList())
                .extracting(ItemResult::hasId)
                .containsExactly(true, false);
    }
}
