package dev.cairn.platform.grpc;

import com.google.protobuf.Message;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.platform.operations.TraceSpan;
import io.grpc.CallOptions;
import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * Calls another service. Its refusals are thrown as they were made; failing to reach it is {@code UNAVAILABLE}.
 *
 * <p>A call whose replica dies goes to the next one, within the same deadline, so every payload sent through here must be
 * safe to repeat.
 *
 * @param <Q> the request envelope
 * @param <R> the reply envelope
 */
public final class EnvelopeClient<Q extends Message, R extends Message> {
    private static final Logger LOG = Logger.getLogger(EnvelopeClient.class);
    private static final int ATTEMPTS = 3;

    /** The ways in which gRPC reports a connection or a stream that ended without an answer. */
    private static final Set<Status.Code> REPLICA_LOST =
            Set.of(Status.Code.UNAVAILABLE, Status.Code.UNKNOWN, Status.Code.CANCELLED, Status.Code.INTERNAL);

    private final String service;
    private final ManagedChannel channel;
    private final MethodDescriptor<Q, R> method;
    private final Q requestPrototype;
    private final ServiceCredential credential;

    EnvelopeClient(
            String service,
            ManagedChannel channel,
            MethodDescriptor<Q, R> method,
            Q requestPrototype,
            ServiceCredential credential) {
        this.service = service;
        this.channel = channel;
        this.method = method;
        this.requestPrototype = requestPrototype;
        this.credential = credential;
    }

    public <P extends Message> P call(Message payload, Class<P> replyType, Caller onBehalfOf, Duration deadline) {
        R reply = send(Protocol.wrap(requestPrototype, payload), onBehalfOf, deadline);
        Protocol.requireSameMajor(Protocol.headerOf(reply));
        return Protocol.payloadFieldOf(reply)
                .map(reply::getField)
                .filter(replyType::isInstance)
                .map(replyType::cast)
                .orElseThrow(() -> new IllegalStateException("The " + service + " service sent no " + replyType));
    }

    private R send(Q request, Caller onBehalfOf, Duration deadline) {
        Metadata metadata = new Metadata();
        metadata.put(Protocol.SERVICE_CREDENTIAL, credential.secret());
        if (!onBehalfOf.token().isEmpty()) {
            metadata.put(Protocol.AUTHORIZATION, "Bearer " + onBehalfOf.token());
        } else if (onBehalfOf.signedIn()) {
            metadata.put(Protocol.ACTING_FOR, onBehalfOf.name());
            metadata.put(Protocol.ACTING_AS_ADMIN, Boolean.toString(onBehalfOf.admin()));
        }
        CallOptions options = CallOptions.DEFAULT.withDeadlineAfter(deadline.toMillis(), TimeUnit.MILLISECONDS);
        for (int attempt = 1; ; attempt++) {
            try {
                return sendOnce(request, metadata, options);
            } catch (StatusRuntimeException failure) {
                Optional<Refusal> refusal = WireErrors.fromStatus(failure);
                if (refusal.isPresent()
                        || attempt == ATTEMPTS
                        || !REPLICA_LOST.contains(failure.getStatus().getCode())) {
                    throw refusal.orElseGet(() -> unreachable(failure));
                }
            }
        }
    }

    private R sendOnce(Q request, Metadata credentials, CallOptions options) {
        Metadata metadata = new Metadata();
        metadata.merge(credentials);
        TraceSpan span = TraceSpan.calling(parent -> metadata.put(Protocol.TRACE_PARENT, parent));
        Status.Code status = Status.Code.OK;
        try {
            return ClientCalls.blockingUnaryCall(
                    ClientInterceptors.intercept(channel, MetadataUtils.newAttachHeadersInterceptor(metadata)),
                    method,
                    options,
                    request);
        } catch (StatusRuntimeException failure) {
            status = failure.getStatus().getCode();
            throw failure;
        } finally {
            span.end(Protocol.routeOf(request), status.name());
        }
    }

    private Refusal unreachable(StatusRuntimeException failure) {
        LOG.warnf("The %s service did not answer: %s", service, failure.getMessage());
        // So that the caller's next request already finds a service that is back.
        channel.resetConnectBackoff();
        return ErrorCode.UNAVAILABLE.because("The %s service is not available. Try again shortly.", service);
    }
}
