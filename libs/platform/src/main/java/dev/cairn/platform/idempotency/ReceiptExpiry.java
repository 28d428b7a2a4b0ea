package dev.cairn.platform.idempotency;

import dev.cairn.store.Store;
import dev.cairn.store.query.Value.Path;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** Forgets idempotency keys after a day. */
@Singleton
final class ReceiptExpiry {
    private static final Duration KEPT_FOR = Duration.ofDays(1);

    private final Store store;
    private final Clock clock;

    ReceiptExpiry(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    @Scheduled(every = "10m", delayed = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void sweep() {
        Receipt.REPOSITORY.deleteMatching(
                store, Path.of("created").isBefore(clock.instant().minus(KEPT_FOR)));
    }
}
