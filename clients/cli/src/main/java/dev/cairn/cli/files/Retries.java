package dev.cairn.cli.files;

import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.errors.CliException;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.function.LongSupplier;

/** Repeats a step through broken connections and restarts of the server, until it has got no further for a minute. */
final class Retries {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Set<Integer> PASSING = Set.of(429, 502, 503, 504);

    interface Step {
        void run() throws IOException;
    }

    private Retries() {}

    static void repeat(LongSupplier position, Step step) throws IOException, InterruptedException {
        long furthest = -1;
        long stuckSince = 0;
        while (true) {
            try {
                step.run();
                return;
            } catch (CliException failure) {
                if (position.getAsLong() > furthest) {
                    furthest = position.getAsLong();
                    stuckSince = System.nanoTime();
                }
                if (!mayPass(failure) || System.nanoTime() - stuckSince > PATIENCE.toNanos()) {
                    throw failure;
                }
                Thread.sleep(PAUSE.toMillis());
            }
        }
    }

    private static boolean mayPass(CliException failure) {
        return failure instanceof ApiException refusal
                ? PASSING.contains(refusal.status())
                : failure.getCause() instanceof IOException;
    }
}
