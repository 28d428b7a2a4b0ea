package dev.cairn.data.records.schemas;

import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import dev.cairn.json.JsonText;
import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.grpc.Channels;
import dev.cairn.platform.grpc.EnvelopeClient;
import dev.cairn.platform.grpc.WireErrors;
import dev.cairn.platform.identity.Caller;
import dev.cairn.proto.schema.v1.CallRequest;
import dev.cairn.proto.schema.v1.CallResponse;
import dev.cairn.proto.schema.v1.GetSchemaReply;
import dev.cairn.proto.schema.v1.GetSchemaRequest;
import dev.cairn.proto.schema.v1.ListClaimsReply;
import dev.cairn.proto.schema.v1.ListClaimsRequest;
import dev.cairn.proto.schema.v1.ReleaseClaimReply;
import dev.cairn.proto.schema.v1.ReleaseClaimRequest;
import dev.cairn.proto.schema.v1.ReportUseReply;
import dev.cairn.proto.schema.v1.ReportUseRequest;
import dev.cairn.proto.schema.v1.SchemaServiceGrpc;
import dev.cairn.proto.schema.v1.ValidateReply;
import dev.cairn.proto.schema.v1.ValidateRequest;
import dev.cairn.store.query.Page;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The schema service over gRPC. */
@Singleton
final class SchemaClient implements SchemaService {
    private static final Duration DEADLINE = Duration.ofSeconds(10);
    private static final Duration MORE_PER_DOCUMENT = Duration.ofMillis(20);

    private final EnvelopeClient<CallRequest, CallResponse> service;

    SchemaClient(Channels channels, ServiceSettings settings) {
        service = channels.connect(
                "schema",
                settings.schemaAddress(),
                SchemaServiceGrpc.getCallMethod(),
                CallRequest.getDefaultInstance());
    }

    @Override
    public List<Outcome> validate(Caller caller, List<Submission> submissions) {
        ValidateRequest.Builder request = ValidateRequest.newBuilder();
        Duration deadline = DEADLINE;
        for (Submission submission : submissions) {
            Draft draft = submission.draft();
            request.addSubmissionsBuilder()
                    .setSchema(submission.schema())
                    .setAccessEstablished(submission.established())
                    .setClaim(draft == null)
                    .setDraft(draft == null ? ByteString.EMPTY : bytes(draft.definition()))
                    .setDraftOptions(draft == null ? ByteString.EMPTY : bytes(draft.options()))
                    .addAllDocuments(submission.documents().stream()
                            .map(SchemaClient::bytes)
                            .toList());
            deadline = deadline.plus(
                    MORE_PER_DOCUMENT.multipliedBy(submission.documents().size()));
        }
        return service.call(request.build(), ValidateReply.class, caller, deadline).getOutcomesList().stream()
                .map(SchemaClient::outcome)
                .toList();
    }

    @Override
    public JsonText describe(Caller caller, String schema, boolean resolve) {
        return get(
                caller,
                GetSchemaRequest.newBuilder()
                        .setSchema(schema)
                        .setAccessEstablished(true)
                        .setResolve(resolve)
                        .build());
    }

    @Override
    public JsonText describeIfVisible(Caller caller, String ref) {
        return get(
                caller,
                GetSchemaRequest.newBuilder().setSchema(ref).setResolve(true).build());
    }

    private JsonText get(Caller caller, GetSchemaRequest request) {
        return JsonText.trusted(service.call(request, GetSchemaReply.class, caller, DEADLINE)
                .getJson()
                .toByteArray());
    }

    @Override
    public Optional<Claim> claimOn(String schema) {
        return list(ListClaimsRequest.newBuilder().setSchema(schema).build()).items().stream()
                .findFirst();
    }

    @Override
    public Page<Claim> claims(@Nullable String cursor) {
        return list(ListClaimsRequest.newBuilder()
                .setCursor(requireNonNullElse(cursor, ""))
                .build());
    }

    @Override
    public void reportUse(Claim claim, long records) {
        ReportUseRequest request = ReportUseRequest.newBuilder()
                .setClaim(toWire(claim))
                .setRecords(records)
                .build();
        service.call(request, ReportUseReply.class, Caller.ANONYMOUS, DEADLINE);
    }

    @Override
    public void release(Claim claim) {
        ReleaseClaimRequest request =
                ReleaseClaimRequest.newBuilder().setClaim(toWire(claim)).build();
        service.call(request, ReleaseClaimReply.class, Caller.ANONYMOUS, DEADLINE);
    }

    private Page<Claim> list(ListClaimsRequest request) {
        ListClaimsReply reply = service.call(request, ListClaimsReply.class, Caller.ANONYMOUS, DEADLINE);
        List<Claim> claims = reply.getClaimsList().stream()
                .map(claim -> new Claim(claim.getSchema(), claim.getClaimId()))
                .toList();
        return new Page<>(claims, reply.getNextCursor().isEmpty() ? null : reply.getNextCursor());
    }

    private static Outcome outcome(dev.cairn.proto.schema.v1.Outcome wire) {
        if (wire.hasError()) {
            return new Unusable(WireErrors.fromWire(wire.getError()));
        }
        List<Verdict> verdicts = wire.getVerdictsList().stream()
                .map(verdict -> new Verdict(
                        verdict.getValid(),
                        WireErrors.fromWire(verdict.getViolationsList()),
                        verdict.hasError() ? WireErrors.fromWire(verdict.getError()) : null))
                .toList();
        return new Checked(new Claim(wire.getSchema(), wire.getClaimId()), verdicts);
    }

    private static dev.cairn.proto.schema.v1.Claim toWire(Claim claim) {
        return dev.cairn.proto.schema.v1.Claim.newBuilder()
                .setSchema(claim.schema())
                .setClaimId(claim.id())
                .build();
    }

    private static ByteString bytes(JsonText json) {
        return UnsafeByteOperations.unsafeWrap(json.utf8());
    }
}
