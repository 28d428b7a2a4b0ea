package dev.cairn.schema.grpc;

import static dev.cairn.schema.Service.ADA;
import static dev.cairn.schema.Service.BOB;
import static dev.cairn.schema.Service.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.grpc.WireErrors;
import dev.cairn.platform.identity.Caller;
import dev.cairn.proto.schema.v1.Outcome;
import dev.cairn.proto.schema.v1.Submission;
import dev.cairn.schema.Service;
import dev.cairn.schema.catalogue.SchemaView;
import dev.cairn.schema.jsonschema.Deadline;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class SubmissionsTest {
    private static final Service service = new Service(Map.of("cairn.limits.validation-time", "PT0.5S"));

    @AfterAll
    static void close() {
        service.close();
    }

    private static ByteString bytes(String json) {
        return ByteString.copyFrom(json("%s", json).utf8());
    }

    private static Submission.Builder submission(String schema, String... documents) {
        return Submission.newBuilder()
                .setSchema(schema)
                .addAllDocuments(
                        Stream.of(documents).map(SubmissionsTest::bytes).toList());
    }

    private static Outcome judge(Caller caller, Submission.Builder submission) {
        return service.submissions.judge(caller, submission.build(), Deadline.after(Duration.ofMinutes(1)));
    }

    @Test
    void judgesEachDocumentAndClaimsTheLatestVersion() {
        SchemaView schema = service.create(ADA, "'definition': {'required': ['kv']}");
        Outcome outcome =
                judge(ADA, submission(schema.name(), "{'kv': 1}", "{}").setClaim(true));

        assertThat(outcome.getSchema()).isEqualTo(schema.id());
        assertThat(outcome.getVerdictsList()).extracting("valid").containsExactly(true, false);
        assertThat(judge(ADA, submission(schema.id()).setClaim(true)).getClaimId())
                .isNotEmpty()
                .isEqualTo(outcome.getClaimId());
    }

    @Test
    void aPrivateSchemaIsReachedOnlyThroughARecord() {
        String id = service.create(ADA, "'definition': true").id();
        assertThat(WireErrors.fromWire(
                                judge(BOB, submission(id, "{}").setClaim(true)).getError())
                        .code())
                .isEqualTo(ErrorCode.NOT_FOUND);
        assertThat(service.view(ADA, id).inUse()).isFalse();
        assertThat(judge(BOB, submission(id, "{}").setAccessEstablished(true))
                        .getVerdicts(0)
                        .getValid())
                .isTrue();
    }

    @Test
    void aDraftKeepsTheVersionsResourcesUnlessItBringsItsOwnAndClaimsNothing() {
        String id = service.create(ADA, "'definition': true, 'resources': {'kv.json': {'required': ['kv']}}")
                .id();
        Submission.Builder draft =
                submission(id, "{}").setDraft(bytes("{'$ref': 'kv.json'}")).setClaim(true);

        assertThat(judge(ADA, draft).getVerdicts(0).getValid()).isFalse();
        assertThat(judge(ADA, draft.setDraftOptions(bytes("{'resources': {'kv.json': true}}")))
                        .getVerdicts(0)
                        .getValid())
                .isTrue();
        assertThat(service.view(ADA, id).inUse()).isFalse();
    }

    @Test
    void nothingIsJudgedOrClaimedOnceTheCallersTimeIsUp() {
        String id = service.create(ADA, "'definition': true").id();

        Outcome outcome = service.submissions.judge(
                ADA, submission(id, "{}").setClaim(true).build(), Deadline.after(Duration.ofSeconds(-1)));

        assertThat(WireErrors.fromWire(outcome.getError()).code()).isEqualTo(ErrorCode.TOO_COSTLY);
        assertThat(service.view(ADA, id).inUse()).isFalse();
    }

    @Test
    void givesUpOnABatchThatKeepsRunningAway() {
        String id =
                service.create(ADA, "'definition': {'pattern': '^(.*a){30}$'}").id();
        String runaway = "'" + "a".repeat(80) + "!'";
        assertThat(judge(ADA, submission(id, runaway, "1", runaway, "1")).getVerdictsList())
                .extracting(verdict -> verdict.getValid()
                        ? "valid"
                        : verdict.getError().getDetail().split(":", 2)[0])
                .containsExactly("Validation was stopped", "valid", "Validation was stopped", "Not validated");
    }
}
