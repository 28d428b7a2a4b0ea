package dev.cairn.platform.operations;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.Optional;

/** Where traces go, and how many. */
@ConfigMapping(prefix = "cairn.traces")
public interface TraceSettings {
    /** A collector's OTLP/HTTP address, without {@code /v1/traces}. Nothing is traced without it. */
    Optional<URI> url();

    /** The share of requests that are traced, unless their caller has decided. */
    @WithDefault("1")
    double ratio();
}
