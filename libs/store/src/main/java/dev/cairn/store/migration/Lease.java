package dev.cairn.store.migration;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.cairn.store.Documents;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.spi.Retries;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;

/**
 * A lock between processes: a document that its holder keeps rewriting. A waiter that sees it stand still takes it over,
 * so a killed holder delays others only briefly, and no clocks need agree.
 */
final class Lease implements AutoCloseable {
    static final Table TABLE = Table.named("cairn_leases");

    private static final Repository<Claim> CLAIMS = new Repository<>(TABLE, Claim.class, Claim::name);
    private static final Duration RENEWAL = Duration.ofMillis(500);
    private static final Duration ABANDONED_AFTER = Duration.ofSeconds(5);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final System.Logger LOG = System.getLogger(Lease.class.getName());

    private final Store store;
    private final Claim claim;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> renewals;

    record Claim(String name, String holder) {}

    private Lease(Store store, Claim claim) {
        this.store = store;
        this.claim = claim;
        renewals = timer.scheduleWithFixedDelay(this::keepAlive, RENEWAL.toMillis(), RENEWAL.toMillis(), MILLISECONDS);
    }

    static Lease acquire(Store store, String name) {
        Claim mine = new Claim(name, UUID.randomUUID().toString());
        Optional<Stored<Claim>> watched = Optional.empty();
        Deadline abandoned = Deadline.after(ABANDONED_AFTER);
        while (true) {
            Optional<Stored<Claim>> current = CLAIMS.get(store, name);
            if (!current.equals(watched)) {
                watched = current;
                abandoned = Deadline.after(ABANDONED_AFTER);
            }
            if ((current.isEmpty() || abandoned.hasPassed()) && take(store, current, mine)) {
                return new Lease(store, mine);
            }
            Retries.pause(POLL);
        }
    }

    /** Throws if the lease has been taken over, so the transaction commits only for the holder. */
    void renew(Documents in) {
        Stored<Claim> current = held(in).orElseThrow(() -> new IllegalStateException(
                "Another process took over the " + claim.name() + " while this one was stalled. Start it again."));
        CLAIMS.replace(in, current, claim);
    }

    @Override
    public void close() {
        renewals.cancel(false);
        timer.shutdown();
        store.atomically(in -> held(in).ifPresent(current -> CLAIMS.delete(in, current)));
    }

    private static boolean take(Store store, Optional<Stored<Claim>> expected, Claim mine) {
        return store.transaction(in -> {
            boolean unchanged = CLAIMS.get(in, mine.name()).equals(expected);
            if (unchanged) {
                CLAIMS.put(in, mine);
            }
            return unchanged;
        });
    }

    private Optional<Stored<Claim>> held(Documents in) {
        return CLAIMS.get(in, claim.name()).filter(current -> current.value().equals(claim));
    }

    private void keepAlive() {
        try {
            store.atomically(this::renew);
        } catch (StoreUnavailableException e) {
            LOG.log(System.Logger.Level.WARNING, "Could not renew the lock on the " + claim.name(), e);
        }
    }
}
