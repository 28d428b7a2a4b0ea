package dev.cairn.platform;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** What every service must be told. */
@ConfigMapping(prefix = "cairn")
public interface ServiceSettings {
    /** {@code postgresql://…} or {@code arangodb://…}. */
    Optional<String> storeUrl();

    /** Shared by the three services, which show it to each other; at least 32 characters. */
    Optional<String> serviceSecret();

    /** The address at which users reach Cairn. */
    @WithDefault("http://127.0.0.1:8080")
    String publicUrl();

    /** Host and port of the auth service's gRPC. A name with several addresses is used in turn. */
    @WithDefault("127.0.0.1:9001")
    String authAddress();

    /** Host and port of the schema service's gRPC. */
    @WithDefault("127.0.0.1:9002")
    String schemaAddress();

    /** Set by {@code cairn up}. */
    @WithDefault("false")
    boolean local();
}
