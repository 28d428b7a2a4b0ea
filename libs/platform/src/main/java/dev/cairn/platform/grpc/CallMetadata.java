package dev.cairn.platform.grpc;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.quarkus.grpc.GlobalInterceptor;
import jakarta.inject.Singleton;

/** Keeps a call's metadata at hand until its envelope has been read and the rule for it is known. */
@GlobalInterceptor
@Singleton
final class CallMetadata implements ServerInterceptor {
    private static final Context.Key<Metadata> CURRENT = Context.key("cairn.metadata");

    static Metadata current() {
        return CURRENT.get();
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata metadata, ServerCallHandler<Q, R> next) {
        return Contexts.interceptCall(Context.current().withValue(CURRENT, metadata), call, metadata, next);
    }
}
