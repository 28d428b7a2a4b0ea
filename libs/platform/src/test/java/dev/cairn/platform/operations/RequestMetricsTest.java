package dev.cairn.platform.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;

class RequestMetricsTest {
    @Test
    void inventedMethodsShareOneSeries() {
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        Metrics.addRegistry(registry);
        try {
            RequestMetrics.record("FOO (other)", "404", 1);
            RequestMetrics.record("BAR (other)", "404", 1);
            RequestMetrics.record("gRPC identify", "OK", 1);

            assertThat(registry.get("cairn.requests").tag("protocol", "http").timers())
                    .singleElement()
                    .satisfies(timer -> assertThat(timer.count()).isEqualTo(2));
            assertThat(registry.get("cairn.requests")
                            .tags("protocol", "grpc", "route", "gRPC identify")
                            .timer()
                            .count())
                    .isOne();
        } finally {
            Metrics.removeRegistry(registry);
        }
    }
}
