package dev.cairn.platform.http;

import dev.cairn.platform.Correlation;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.RequestLog;
import dev.cairn.platform.operations.TraceSpan;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;

/** Gives every HTTP request its correlation id, its span and its log line, even one that matches no route. */
final class RequestTracing {
    static final String CALLER = "cairn.caller";
    static final String ROUTE = "cairn.route";

    private static final int BEFORE_ALL_OTHERS = 10_000;

    void register(@Observes Filters filters) {
        filters.register(RequestTracing::trace, BEFORE_ALL_OTHERS);
    }

    private static void trace(RoutingContext request) {
        long start = System.nanoTime();
        String correlationId = Correlation.begin(request.request().getHeader(Correlation.HEADER));
        request.response().putHeader(Correlation.HEADER, correlationId).putHeader("X-Content-Type-Options", "nosniff");
        TraceSpan span = TraceSpan.serving(request.request().getHeader(TraceSpan.HEADER));
        request.addEndHandler(end -> {
            // The end may be reported outside the request's own context.
            Correlation.begin(correlationId);
            String route = request.request().method() + " " + request.get(ROUTE, "(other)");
            String status =
                    end.succeeded() ? Integer.toString(request.response().getStatusCode()) : "aborted";
            RequestLog.write(request.get(CALLER, Caller.ANONYMOUS), route, status, start);
            span.end(route, status);
        });
        request.next();
    }
}
