package dev.cairn.data.records;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Does as one group the items that arrive under a key while the group before them is being done. An item that finds none
 * under way does not wait. The thread of a group's first item does the work.
 */
final class Gathering<K, I, R> {
    private final int largest;
    private final Duration patience;
    private final BiFunction<K, List<I>, List<R>> work;
    private final Map<K, Group> latest = new HashMap<>();

    private final class Group {
        final List<I> items = new ArrayList<>();
        final CompletableFuture<List<R>> results = new CompletableFuture<>();
        boolean begun;
    }

    /**
     * @param patience how long a group waits for the one before it, so that slow work still runs side by side
     * @param work gives a result for each item, in order; what it throws is thrown for them all
     */
    Gathering(int largest, Duration patience, BiFunction<K, List<I>, List<R>> work) {
        this.largest = largest;
        this.patience = patience;
        this.work = work;
    }

    R submit(K key, I item) {
        Group before;
        Group group;
        int place;
        synchronized (latest) {
            before = latest.get(key);
            group = before == null || before.begun || before.items.size() == largest ? new Group() : before;
            latest.put(key, group);
            place = group.items.size();
            group.items.add(item);
        }
        if (place == 0) {
            await(before);
            run(key, group);
        }
        try {
            return group.results.join().get(place);
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private void await(@Nullable Group before) {
        try {
            if (before != null) {
                before.results.get(patience.toNanos(), TimeUnit.NANOSECONDS);
            }
        } catch (ExecutionException | TimeoutException notOurs) {
            // That group's own threads hear how it ends.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(K key, Group group) {
        synchronized (latest) {
            group.begun = true;
        }
        try {
            group.results.complete(work.apply(key, group.items));
        } catch (RuntimeException | Error failure) {
            group.results.completeExceptionally(failure);
        } finally {
            synchronized (latest) {
                latest.remove(key, group);
            }
        }
    }
}
