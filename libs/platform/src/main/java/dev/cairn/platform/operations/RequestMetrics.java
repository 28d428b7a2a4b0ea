package dev.cairn.platform.operations;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;

/** Times requests of both protocols. No label holds anything that a caller wrote, so their number is bounded. */
final class RequestMetrics {
    private static final Meter.MeterProvider<Timer> TIMERS = histograms("cairn.requests");

    private RequestMetrics() {}

    static Meter.MeterProvider<Timer> histograms(String name) {
        return Timer.builder(name)
                .serviceLevelObjectives(LongStream.of(5, 25, 100, 250, 1_000, 2_500, 10_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .withRegistry(Metrics.globalRegistry);
    }

    static void record(String route, String status, long nanos) {
        String protocol = route.startsWith("gRPC ") ? "grpc" : "http";
        TIMERS.withTags("protocol", protocol, "route", bounded(route), "status", status)
                .record(nanos, TimeUnit.NANOSECONDS);
    }

    /** A request that matched no route may have any word as its method. */
    static String bounded(String route) {
        return route.endsWith(" (other)") ? "(other)" : route;
    }
}
