package dev.cairn.data.model;

import static java.util.Objects.requireNonNull;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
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
import java.util.stream.IntStream;

/**
 * Lets a rare change (a collection is thrown away, a schema released) be sure that no record write is still working
 * from the state before it, without making record writes wait for each other.
 *
 * <p>Each record write changes one of several guards, its lane. The rare change commits, then sees to it that every
 * lane has changed since. A write that began earlier has by then either committed, or will conflict and start again.
 */
@Singleton
public final class WriteBarrier {
    public static final List<Guard> LANES =
            IntStream.range(0, 64).mapToObj(lane -> new Guard("lane-" + lane)).toList();

    /** Fewer than the store has connections, so that reads go on however many write. */
    private static final int WRITERS = 8;

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final BlockingQueue<Guard> freeLanes;
    private final Store store;

    public WriteBarrier(Store store) {
        this.store = store;
        List<Guard> shuffled = new ArrayList<>(LANES);
        // Replicas choose at random, and so seldom share a lane.
        Collections.shuffle(shuffled);
        freeLanes = new ArrayBlockingQueue<>(WRITERS, true, shuffled.subList(0, WRITERS));
    }

    public <T> T transaction(Function<RecordTransaction, T> work) {
        Guard lane = takeLane();
        try {
            return store.transaction(transaction -> {
                Map<String, Stored<Guard>> guards =
                        Guard.ALL.getAll(transaction, List.of(lane.name(), Guard.STRUCTURE.name()));
                Stored<Guard> structure = guards.get(Guard.STRUCTURE.name());
                T result = work.apply(new RecordTransaction(transaction, structure == null ? 0 : structure.revision()));
                Guard.ALL.replace(transaction, requireNonNull(guards.get(lane.name())), lane);
                return result;
            });
        } finally {
            freeLanes.add(lane);
        }
    }

    /** Once this returns, every record write that has yet to commit sees all that was committed before the call. */
    public void await() {
        Collection<Stored<Guard>> lanes = Guard.ALL
                .getAll(store, LANES.stream().map(Guard::name).toList())
                .values();
        if (!tryToChange(lanes)) {
            // A lane that is stale has been changed by a writer, which serves just as well.
            lanes.forEach(lane -> tryToChange(List.of(lane)));
        }
    }

    private boolean tryToChange(Collection<Stored<Guard>> lanes) {
        try {
            Guard.ALL.replaceAll(
                    store,
                    lanes.stream().map(lane -> lane.changedTo(lane.value())).toList());
            return true;
        } catch (StaleRevisionException e) {
            return false;
        }
    }

    private Guard takeLane() {
        try {
            Guard lane = freeLanes.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (lane != null) {
                return lane;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        throw ErrorCode.UNAVAILABLE.because("Too many writes are waiting. Try again shortly.");
    }
}
