package dev.cairn.store.evaluation;

import dev.cairn.store.QueryRefusedException;
import java.time.Duration;

/** A moment on the clock that never jumps, and how long was allowed until it. */
public record Deadline(long nanoTime, Duration allowed) {
    public static Deadline after(Duration time) {
        return new Deadline(System.nanoTime() + time.toNanos(), time);
    }

    public Duration remaining() {
        return Duration.ofNanos(nanoTime - System.nanoTime());
    }

    public boolean hasPassed() {
        return nanoTime - System.nanoTime() < 0;
    }

    /** Ends a search whose time is up. */
    public void check() {
        if (hasPassed()) {
            throw QueryRefusedException.timedOut(allowed);
        }
    }
}
