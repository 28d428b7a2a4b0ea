package dev.cairn.local.up;

import java.time.Duration;

/** The wait before each restart: it doubles while a child keeps dying, and starts over once it has run for a while. */
final class BackOff {
    private static final Duration SHORTEST = Duration.ofSeconds(1);
    private static final Duration LONGEST = Duration.ofSeconds(30);
    private static final Duration HEALTHY_RUN = Duration.ofMinutes(1);

    private Duration next = SHORTEST;

    Duration after(Duration run) {
        Duration wait = run.compareTo(HEALTHY_RUN) >= 0 ? SHORTEST : next;
        Duration doubled = wait.multipliedBy(2);
        next = doubled.compareTo(LONGEST) < 0 ? doubled : LONGEST;
        return wait;
    }
}
