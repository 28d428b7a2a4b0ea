package dev.cairn.platform.http;

import dev.cairn.json.Json;
import dev.cairn.platform.CountedEvent;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.errors.Refusal;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Tags;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** Refuses a request at once when too many are under way, before it can wait for a worker thread. */
@Singleton
final class LoadShedding {
    private static final int AFTER_TRACING = 9_000;

    private final Semaphore places;
    private final Set<RoutingContext> admitted = ConcurrentHashMap.newKeySet();

    LoadShedding(TrafficSettings settings) {
        places = new Semaphore(settings.concurrentRequests() > 0 ? settings.concurrentRequests() : Integer.MAX_VALUE);
        Metrics.gaugeCollectionSize("cairn.requests.running", Tags.empty(), admitted);
    }

    void register(@Observes Filters filters) {
        filters.register(this::admit, AFTER_TRACING);
    }

    void admit(RoutingContext request) {
        // A rerouted request comes by again, and keeps its place.
        if (!admitted.contains(request)) {
            if (!places.tryAcquire()) {
                shed(request);
                return;
            }
            admitted.add(request);
            request.addEndHandler(end -> leave(request));
        }
        request.next();
    }

    /** A broken connection can report its end more than once. */
    private void leave(RoutingContext request) {
        if (admitted.remove(request)) {
            places.release();
        }
    }

    private static void shed(RoutingContext request) {
        CountedEvent.REQUEST_SHED.count();
        Refusal refusal = ErrorCode.UNAVAILABLE.because("Cairn is too busy, and did nothing. Try again shortly.");
        // An unread body would block the connection's next request.
        request.request().resume();
        request.response()
                .setStatusCode(refusal.code().httpStatus())
                .putHeader(HttpHeaders.CONTENT_TYPE, Problem.MEDIA_TYPE)
                .putHeader(HttpHeaders.RETRY_AFTER, "1")
                .end(Buffer.buffer(Json.bytes(Problem.of(refusal))));
    }
}
