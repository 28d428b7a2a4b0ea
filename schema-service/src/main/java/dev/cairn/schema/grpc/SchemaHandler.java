package dev.cairn.schema.grpc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.ByteString;
import dev.cairn.json.Json;
import dev.cairn.platform.grpc.EnvelopeRouter;
import dev.cairn.platform.identity.Authenticator;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Rule;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.proto.schema.v1.CallRequest;
import dev.cairn.proto.schema.v1.CallResponse;
import dev.cairn.proto.schema.v1.Claim;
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
import dev.cairn.schema.catalogue.Browsing;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.jsonschema.Deadline;
import dev.cairn.schema.lifecycle.Claims;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Page;
import io.grpc.Context;
import io.grpc.stub.StreamObserver;
import io.quarkus.grpc.GrpcService;
import io.smallrye.common.annotation.Blocking;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

@GrpcService
public class SchemaHandler extends SchemaServiceGrpc.SchemaServiceImplBase {
    /** For the last document and the reply, so that the caller hears why and does not take it for an outage. */
    private static final Duration TIME_TO_ANSWER = Duration.ofSeconds(3);

    private static final Duration WITHOUT_DEADLINE = Duration.ofSeconds(30);

    private final Catalogue catalogue;
    private final Browsing browsing;
    private final Submissions submissions;
    private final Claims claims;
    private final EnvelopeRouter<CallResponse> router;

    SchemaHandler(
            Authenticator authenticator,
            ServiceCredential credential,
            Catalogue catalogue,
            Browsing browsing,
            Submissions submissions,
            Claims claims) {
        this.catalogue = catalogue;
        this.browsing = browsing;
        this.submissions = submissions;
        this.claims = claims;
        this.router = new EnvelopeRouter<>(CallResponse.getDefaultInstance(), authenticator, credential)
                .on(ValidateRequest.class, Rule.SERVICE, this::validate)
                .on(GetSchemaRequest.class, Rule.SERVICE, this::getSchema)
                .on(ListClaimsRequest.class, Rule.SERVICE, (caller, request) -> listClaims(request))
                .on(ReportUseRequest.class, Rule.SERVICE, (caller, request) -> reportUse(request))
                .on(ReleaseClaimRequest.class, Rule.SERVICE, (caller, request) -> releaseClaim(request.getClaim()));
    }

    @Override
    @Blocking
    public void call(CallRequest request, StreamObserver<CallResponse> replies) {
        router.serve(request, replies);
    }

    private ValidateReply validate(Caller caller, ValidateRequest request) {
        ValidateReply.Builder reply = ValidateReply.newBuilder();
        Deadline whole = Deadline.after(timeOfCaller().minus(TIME_TO_ANSWER));
        request.getSubmissionsList()
                .forEach(submission -> reply.addOutcomes(submissions.judge(caller, submission, whole)));
        return reply.build();
    }

    private static Duration timeOfCaller() {
        return Optional.ofNullable(Context.current().getDeadline())
                .map(deadline -> Duration.ofNanos(deadline.timeRemaining(TimeUnit.NANOSECONDS)))
                .orElse(WITHOUT_DEADLINE);
    }

    private GetSchemaReply getSchema(Caller caller, GetSchemaRequest request) {
        Stored<SchemaVersion> version =
                catalogue.reachable(caller, request.getSchema(), request.getAccessEstablished());
        return GetSchemaReply.newBuilder()
                .setSchema(version.key())
                .setJson(ByteString.copyFrom(Json.bytes(browsing.view(caller, version.value(), request.getResolve()))))
                .build();
    }

    private ListClaimsReply listClaims(ListClaimsRequest request) {
        Page<Claim> page = claims.list(
                        request.getSchema().isEmpty() ? null : SchemaId.parse(request.getSchema()), request.getCursor())
                .map(version -> Claim.newBuilder()
                        .setSchema(version.id().toString())
                        .setClaimId(requireNonNull(version.claim()).id())
                        .build());
        return ListClaimsReply.newBuilder()
                .addAllClaims(page.items())
                .setNextCursor(requireNonNullElse(page.nextCursor(), ""))
                .build();
    }

    private ReportUseReply reportUse(ReportUseRequest request) {
        claims.reportUse(
                SchemaId.parse(request.getClaim().getSchema()),
                request.getClaim().getClaimId(),
                request.getRecords());
        return ReportUseReply.getDefaultInstance();
    }

    private ReleaseClaimReply releaseClaim(Claim claim) {
        claims.release(SchemaId.parse(claim.getSchema()), claim.getClaimId());
        return ReleaseClaimReply.getDefaultInstance();
    }
}
