package dev.cairn.store.spi;

import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.evaluation.Deadline;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Runs a transaction again, after a random and growing pause, for as long as it loses to others. */
public final class Retries {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final long LONGEST_PAUSE_MILLIS = 128;

    private Retries() {}

    /** The attempt lost to another transaction, and left nothing behind. */
    public static final class Conflict extends RuntimeException {
        private static final long serialVersionUID = 1;

        public Conflict(Throwable cause) {
            super(cause);
        }
    }

    public static <T> T untilSettled(Supplier<T> attempt) {
        Deadline deadline = Deadline.after(PATIENCE);
        for (long pause = 2; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            try {
                return attempt.get();
            } catch (Conflict conflict) {
                if (deadline.hasPassed()) {
                    throw new StoreUnavailableException(
                            "The store is too busy: a transaction kept losing to others for " + PATIENCE.toSeconds()
                                    + " s",
                            conflict);
                }
                pause(Duration.ofMillis(ThreadLocalRandom.current().nextLong(pause + 1)));
            }
        }
    }

    public static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new StoreUnavailableException("Interrupted while waiting for the store", e);
        }
    }
}
