package dev.cairn.platform.grpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import dev.cairn.platform.Correlation;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.http.openapi.OwnDescription;
import dev.cairn.platform.identity.Authenticator;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Rule;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.platform.operations.RequestLog;
import dev.cairn.platform.operations.TraceSpan;
import dev.cairn.proto.common.v1.GetOpenApiReply;
import dev.cairn.proto.common.v1.GetOpenApiRequest;
import dev.cairn.proto.common.v1.GetVersionRequest;
import dev.cairn.proto.common.v1.Header;
import io.grpc.Metadata;
import io.grpc.stub.StreamObserver;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * Serves one service's envelopes. A payload cannot be given a handler without an access rule.
 *
 * @param <R> the reply envelope
 */
public final class EnvelopeRouter<R extends Message> {
    private record Route(Rule rule, BiFunction<Caller, Object, Message> handler) {}

    private final Map<Class<?>, Route> routes = new HashMap<>();
    private final R replyPrototype;
    private final Authenticator authenticator;
    private final ServiceCredential serviceCredential;

    public EnvelopeRouter(R replyPrototype, Authenticator authenticator, ServiceCredential serviceCredential) {
        this.replyPrototype = replyPrototype;
        this.authenticator = authenticator;
        this.serviceCredential = serviceCredential;
        on(GetVersionRequest.class, Rule.OPEN, (caller, request) -> Protocol.version());
        on(
                GetOpenApiRequest.class,
                Rule.SERVICE,
                (caller, request) -> GetOpenApiReply.newBuilder()
                        .setJson(ByteString.copyFrom(OwnDescription.json()))
                        .build());
    }

    public <P extends Message> EnvelopeRouter<R> on(Class<P> type, Rule rule, BiFunction<Caller, P, Message> handler) {
        routes.put(type, new Route(rule, (caller, payload) -> handler.apply(caller, type.cast(payload))));
        return this;
    }

    /** Blocks, so the gRPC method that calls it must be {@code @Blocking}. */
    public void serve(Message request, StreamObserver<R> replies) {
        long start = System.nanoTime();
        Header header = Protocol.headerOf(request);
        Correlation.begin(header.getCorrelationId());
        Metadata metadata = CallMetadata.current();
        TraceSpan span = TraceSpan.serving(metadata.get(Protocol.TRACE_PARENT));
        Caller caller = Caller.ANONYMOUS;
        String status = "OK";
        try {
            Object payload =
                    Protocol.payloadFieldOf(request).map(request::getField).orElse(request);
            if (!(payload instanceof GetVersionRequest)) {
                Protocol.requireSameMajor(header);
            }
            Route route = routeFor(payload);
            boolean fromService = serviceCredential.matches(metadata.get(Protocol.SERVICE_CREDENTIAL));
            if (route.rule() != Rule.OPEN) {
                caller = callerOf(metadata, fromService && route.rule() == Rule.SERVICE);
            }
            route.rule().check(caller, fromService);
            replies.onNext(Protocol.wrap(replyPrototype, route.handler().apply(caller, payload)));
            replies.onCompleted();
        } catch (RuntimeException failure) {
            Refusal refusal = Refusal.of(failure);
            status = refusal.code().grpcStatus().name();
            replies.onError(WireErrors.toStatus(refusal));
        }
        String route = Protocol.routeOf(request);
        RequestLog.write(caller, route, status, start);
        span.end(route, status);
    }

    private Caller callerOf(Metadata metadata, boolean mayActForOthers) {
        String user = metadata.get(Protocol.ACTING_FOR);
        return mayActForOthers && user != null
                ? Caller.standIn(user, Boolean.parseBoolean(metadata.get(Protocol.ACTING_AS_ADMIN)))
                : authenticator.authenticate(metadata.get(Protocol.AUTHORIZATION));
    }

    private Route routeFor(Object payload) {
        Route route = routes.get(payload.getClass());
        if (route == null) {
            throw ErrorCode.UNIMPLEMENTED.because(
                    "The envelope has no payload that this service knows at protocol %d.%d.",
                    Protocol.MAJOR, Protocol.MINOR);
        }
        return route;
    }
}
