package dev.cairn.store.spi;

import java.time.Duration;

/** A moment on the clock that never jumps. */
public record Deadline(long nanoTime) {
    public static Deadline after(Duration time) {
        return new Deadline(System.nanoTime() + time.toNanos());
    }

    public Duration remaining() {
        return Duration.ofNanos(nanoTime - System.nanoTime());
    }

    public boolean hasPassed() {
        return remaining().isNegative();
    }
}
