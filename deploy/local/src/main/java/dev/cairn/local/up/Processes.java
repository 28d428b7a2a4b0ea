package dev.cairn.local.up;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Stops processes, whether they are children or were left by an earlier run. */
final class Processes {
    private static final Duration GRACE = Duration.ofSeconds(15);
    private static final Duration POLL = Duration.ofMillis(20);

    private Processes() {}

    /** Asks all to end, and kills those that take too long. */
    static void stop(List<ProcessHandle> processes) {
        processes.forEach(ProcessHandle::destroy);
        awaitEnd(processes);
        processes.forEach(ProcessHandle::destroyForcibly);
        awaitEnd(processes);
    }

    private static void awaitEnd(List<ProcessHandle> processes) {
        long deadline = System.nanoTime() + GRACE.toNanos();
        while (processes.stream().anyMatch(Processes::isRunning) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    /** In a container with no init, an orphan that has ended stays listed, but without a command. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
