package dev.cairn.platform;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import java.util.Locale;

/** What operators count besides requests. The lower-case name is the label {@code event} of {@code cairn_events_total}. */
public enum CountedEvent {
    REQUEST_SHED,
    STORE_UNAVAILABLE,
    VALIDATION_PASSED,
    VALIDATION_FAILED,
    TASK_DONE,
    TASK_FAILED;

    public void count() {
        counter().increment();
    }

    /** Prometheus sees no increase in a counter that first appears at one. */
    public static void publishZeros() {
        for (CountedEvent event : values()) {
            event.counter().increment(0);
        }
    }

    private Counter counter() {
        return Metrics.counter("cairn.events", "event", name().toLowerCase(Locale.ROOT));
    }
}
