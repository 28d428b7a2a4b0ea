package dev.cairn.platform.grpc;

import io.smallrye.config.ConfigMapping;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** How the services are connected to each other. */
@ConfigMapping(prefix = "cairn.grpc")
public interface GrpcSettings {
    /** Turns on mutual TLS, with {@code tls.crt}, {@code tls.key} and {@code ca.crt} from this folder. */
    Optional<Path> tlsFolder();

    /** When callers are asked to reconnect. Only then do they look up this service again, and find new replicas. */
    Optional<Duration> connectionAge();
}
