package dev.cairn.platform.operations;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One request's part in a trace. It holds a route and a status and nothing else, so no secret and nothing that a caller
 * wrote can reach a collector. While tracing is off, all requests share one span that does nothing.
 */
public final class TraceSpan {
    public static final String HEADER = "traceparent";

    private static final TraceSpan OFF = new TraceSpan(Span.getInvalid(), Scope.noop());
    private static final Set<String> GRPC_FAULTS = Set.of("INTERNAL", "UNAVAILABLE", "DEADLINE_EXCEEDED", "UNKNOWN");
    private static final String UNNAMED = "(other)";

    private static volatile @Nullable Tracer tracer;

    private final Span span;
    private final Scope scope;

    private TraceSpan(Span span, Scope scope) {
        this.span = span;
        this.scope = scope;
    }

    static void recordWith(Tracer started) {
        tracer = started;
    }

    /** Continues the caller's trace, if the header names one. Calls made until {@link #end} are its children. */
    @SuppressWarnings("MustBeClosedChecker") // An HTTP request ends in a callback.
    public static TraceSpan serving(@Nullable String header) {
        Tracer active = tracer;
        if (active == null) {
            return OFF;
        }
        Span span = active.spanBuilder(UNNAMED)
                .setSpanKind(SpanKind.SERVER)
                .setParent(W3CTraceContextPropagator.getInstance().extract(Context.root(), header, new OnlyParent()))
                .startSpan();
        return new TraceSpan(span, span.makeCurrent());
    }

    /** Starts a call to another service, and hands over the value of {@link #HEADER} to send with it. */
    public static TraceSpan calling(Consumer<String> header) {
        Tracer active = tracer;
        if (active == null) {
            return OFF;
        }
        Span span = active.spanBuilder(UNNAMED).setSpanKind(SpanKind.CLIENT).startSpan();
        W3CTraceContextPropagator.getInstance()
                .inject(Context.root().with(span), header, (carrier, name, value) -> header.accept(value));
        return new TraceSpan(span, Scope.noop());
    }

    /** Takes the route and status that {@link RequestLog} takes. */
    public void end(String route, String status) {
        if (span.isRecording()) {
            span.updateName(RequestMetrics.bounded(route)).setAttribute("cairn.status", status);
            if (status.startsWith("5") || GRPC_FAULTS.contains(status)) {
                span.setStatus(StatusCode.ERROR);
            }
            span.end();
        }
        scope.close();
    }

    /** Leaves out {@code tracestate}, which is the caller's own text. */
    private static final class OnlyParent implements TextMapGetter<String> {
        @Override
        public Iterable<String> keys(String header) {
            return List.of(HEADER);
        }

        @Override
        public @Nullable String get(@Nullable String header, String name) {
            return name.equals(HEADER) ? header : null;
        }
    }
}
