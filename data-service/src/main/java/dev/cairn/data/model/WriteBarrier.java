package dev.cairn.data.model;

import static java.util.Objects.requireNonNull;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.Document;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Lets a rare change (a collection is thrown away, a schema released) be sure that no record write is still working
 * from the state before it, without making record writes wait for each other.
 *
 * <p>Each record write changes one of several guards, its lane. The rare change commits, then sees to it that every
 * lane has changed since. A write that began earlier has by then either committed, or will conflict and start again.
 */
@Singleton
public final class WriteBarrier {

    /** Fewer than the store has connections, so that reads go on however many write. */
    private static final int WRITERS = 8;

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final BlockingQueue<String> freeLanes;
    private final Store store;
    private final Clock clock;

    public WriteBarrier(Store store, Clock clock) {
        this.clock = clock;
        this.store = store;
        List<String> shuffled = new ArrayList<>(Lane.NAMES);
        // Replicas choose at random, and so seldom share a lane.
        Collections.shuffle(shuffled);
        freeLanes = new ArrayBlockingQueue<>(WRITERS, true, shuffled.subList(0, WRITERS));
    }

    public <T> T transaction(Function<RecordTransaction, T> work) {
        String name = takeLane();
        try {
            return store.transaction(documents -> {
                Map<String, Document> guards = documents.get(Guard.ALL.table(), List.of(name, Guard.STRUCTURE.name()));
                RecordTransaction transaction = new RecordTransaction(documents, Guard.STRUCTURE.revisionAmong(guards));
                T result = work.apply(transaction);
                log(transaction, Lane.of(requireNonNull(guards.get(name))));
                return result;
            });
        } finally {
            freeLanes.add(name);
        }
    }

    /** Once this returns, every record write that has yet to commit sees all that was committed before the call. */
    public void await() {
        Collection<Stored<Lane>> lanes = Lane.ALL.getAll(store, Lane.NAMES).values();
        if (!tryToChange(lanes)) {
            // A lane that is stale has been changed by a writer, which serves just as well.
            lanes.forEach(lane -> tryToChange(List.of(lane)));
        }
    }

    /** The lane comes first, so that of two writers in it the later one is run again, and finds the next number. */
    private void log(RecordTransaction transaction, Stored<Lane> lane) {
        if (transaction.changedRecords().isEmpty()) {
            Lane.ALL.replace(transaction, lane, lane.value());
        } else {
            Change change = Change.after(lane.value(), clock.instant(), transaction.changedRecords());
            Lane.ALL.replace(transaction, lane, change.result());
            Change.ALL.insert(transaction, change);
        }
    }

    private boolean tryToChange(Collection<Stored<Lane>> lanes) {
        try {
            Lane.ALL.replaceAll(
                    store,
                    lanes.stream().map(lane -> lane.changedTo(lane.value())).toList());
            return true;
        } catch (StaleRevisionException e) {
            return false;
        }
    }

    private String takeLane() {
        try {
            String lane = freeLanes.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (lane != null) {
                return lane;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw ErrorCode.UNAVAILABLE.because("Too many writes are waiting. Try again shortly.");
    }
}
