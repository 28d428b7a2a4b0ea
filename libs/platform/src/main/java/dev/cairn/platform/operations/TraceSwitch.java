package dev.cairn.platform.operations;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Starts OpenTelemetry only if it has been told where to send. Left alone, it would send to a port of its choice. */
public final class TraceSwitch implements ConfigSourceFactory {
    private static final int ABOVE_THE_ENVIRONMENT = 500;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        ConfigValue setting = context.getValue("cairn.traces.url");
        String url = setting == null ? null : setting.getValue();
        Map<String, String> properties = url == null || url.isEmpty()
                ? Map.of("quarkus.otel.sdk.disabled", "true")
                : Map.of("quarkus.otel.sdk.disabled", "false", "quarkus.otel.exporter.otlp.traces.endpoint", url);
        return List.of(new PropertiesConfigSource(properties, "traces", ABOVE_THE_ENVIRONMENT));
    }
}
