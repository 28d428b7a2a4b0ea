package dev.cairn.data.files;

import io.micrometer.core.instrument.Metrics;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;

/** Counts the bytes of files as they move, so that a long transfer shows while it runs. */
final class Traffic {
    static void uploaded(long bytes) {
        count("upload", bytes);
    }

    static void downloaded(long bytes) {
        count("download", bytes);
    }

    /** Prometheus misses the first increase of a counter that appears only with it. */
    void publishZeros(@Observes StartupEvent start) {
        uploaded(0);
        downloaded(0);
    }

    private static void count(String direction, long bytes) {
        Metrics.counter("cairn.file.bytes", "direction", direction).increment((double) bytes);
    }
}
