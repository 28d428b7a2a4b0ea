package dev.cairn.platform.operations;

import dev.cairn.platform.identity.Caller;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jboss.logging.MDC;

/** Writes the one structured line that each request gets, over either protocol, and counts it. */
public final class RequestLog {
    private static final Logger LOG = Logger.getLogger("dev.cairn.requests");

    private RequestLog() {}

    /** The route is a template or a payload's name, never the path that was sent, which may hold anything. */
    public static void write(Caller caller, String route, String status, long startNanos) {
        long nanos = System.nanoTime() - startNanos;
        RequestMetrics.record(route, status, nanos);
        Map<String, String> fields = Map.of(
                "caller",
                caller.toString(),
                "route",
                route,
                "status",
                status,
                "millis",
                Double.toString(Math.round(nanos / 1e4) / 100.0));
        fields.forEach(MDC::put);
        LOG.info(route + " " + status);
        fields.keySet().forEach(MDC::remove);
    }
}
