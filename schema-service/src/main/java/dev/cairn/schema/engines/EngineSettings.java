package dev.cairn.schema.engines;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithParentName;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

@ConfigMapping(prefix = "cairn.engines")
public interface EngineSettings {
    /** By the name that a schema gives as its {@code engine}. */
    @WithParentName
    Map<String, Remote> byName();

    interface Remote {
        /** What comes before {@code /schemas}. */
        URI url();

        /** What the service calls the engine, if not by its name here. */
        Optional<String> remoteName();

        /** Sent as a bearer token. */
        Optional<String> token();

        /** A PEM file of the authorities to trust in place of the JDK's. */
        Optional<String> caCertificate();

        /** A PEM file; needs the client key. */
        Optional<String> clientCertificate();

        Optional<String> clientKey();

        @WithDefault("PT10S")
        Duration connectTimeout();

        /** For a whole exchange, to the last byte of the answer. */
        @WithDefault("PT30S")
        Duration requestTimeout();
    }
}
