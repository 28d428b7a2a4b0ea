package dev.cairn.platform.operations;

import io.opentelemetry.api.trace.Tracer;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Provider;
import java.net.URI;

/** Turns {@link TraceSpan} on if there is a collector. */
final class Tracing {
    void start(@Observes StartupEvent start, TraceSettings settings, Provider<Tracer> tracer) {
        if (settings.url().isEmpty()) {
            return;
        }
        URI url = settings.url().get();
        if (url.getHost() == null || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))) {
            throw new ConfigurationException("Set CAIRN_TRACES_URL to an address such as http://collector:4318");
        }
        if (!(settings.ratio() >= 0 && settings.ratio() <= 1)) {
            throw new ConfigurationException("Set CAIRN_TRACES_RATIO to a number from 0 to 1");
        }
        TraceSpan.recordWith(tracer.get());
    }
}
