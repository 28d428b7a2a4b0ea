package dev.cairn.data.records.index;

import dev.cairn.data.model.LogPosition;
import dev.cairn.data.records.index.IndexStatus.State;
import dev.cairn.index.IndexFailure;
import dev.cairn.index.SearchIndex;
import dev.cairn.platform.errors.ErrorCode;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Where searches and the thread that feeds the index meet: a search passes only once the index has every earlier write. */
final class IndexGate {
    /** Beyond this lag, batches wait, so that searches never come to be refused for it. */
    private static final Duration TOLERATED_LAG = Duration.ofSeconds(2);

    /**
     * An index that may be searched.
     *
     * @param withdrawn set before it is emptied or closed, so an answer counts only if this is unset afterwards
     */
    record Offer(SearchIndex index, LogPosition position, AtomicBoolean withdrawn) {}

    private final Duration patience;
    private @Nullable Offer offer;
    private long asked;
    private long served;
    private long caughtUpAt = System.nanoTime();
    private long outSince = caughtUpAt;
    private State state = State.STARTING;
    private @Nullable String cause;
    private long built;
    private @Nullable Long total;
    private @Nullable IndexFailure reported;

    IndexGate(Duration patience) {
        this.patience = patience;
    }

    /** Waits for a round of feeding that begins after the call, unless the index is already at the end of the log. */
    synchronized Offer pass(LogPosition end) {
        long ticket = offer != null && offer.position().equals(end) ? served : ++asked;
        if (ticket > served) {
            notifyAll();
        }
        long start = System.nanoTime();
        while (offer == null || served < ticket) {
            // Once an outage has lasted that long, nobody waits: the threads are needed for reads and writes.
            if (!waitUntil((offer == null ? Math.min(start, outSince) : start) + patience.toNanos())) {
                throw ErrorCode.UNAVAILABLE.because(
                        "The search index %s. Try again shortly. Writes and reads by id go on.", status().explained());
            }
        }
        return offer;
    }

    synchronized void waitWhileLagging() {
        long end = System.nanoTime() + patience.toNanos();
        boolean timeLeft = true;
        while (timeLeft && offer != null && System.nanoTime() - caughtUpAt > TOLERATED_LAG.toNanos()) {
            timeLeft = waitUntil(end);
        }
    }

    /** For a search that has found the index damaged. */
    synchronized void report(Offer used, IndexFailure failure) {
        if (!used.withdrawn().get()) {
            reported = failure;
            withdraw(State.FAILED, failure.getMessage());
        }
    }

    synchronized IndexStatus status() {
        double lag = Math.round((System.nanoTime() - caughtUpAt) / 1e6) / 1e3;
        SearchIndex.Size size =
                offer == null ? new SearchIndex.Size(built, 0) : offer.index().size();
        return new IndexStatus(
                state, size.documents(), state == State.BUILDING ? total : null, size.bytes(), lag, cause);
    }

    /** Returns at once if a search is waiting, with the number of the last that is. Throws what one has reported. */
    synchronized long awaitSearch(Duration atMost) {
        long end = System.nanoTime() + atMost.toNanos();
        if (asked == served && offer != null) {
            waitUntil(end);
        }
        IndexFailure failure = reported;
        reported = null;
        if (failure != null) {
            throw failure;
        }
        return asked;
    }

    synchronized boolean isWanted(long ticket) {
        return offer == null || ticket > served;
    }

    /** The index has every write from before this moment of {@link System#nanoTime}. */
    synchronized void caughtUp(long asOf) {
        caughtUpAt = asOf;
        notifyAll();
    }

    synchronized void offer(SearchIndex index, LogPosition position, long ticket) {
        if (reported == null) {
            offer = new Offer(index, position, offer == null ? new AtomicBoolean() : offer.withdrawn());
            served = ticket;
            state = State.READY;
            cause = null;
            notifyAll();
        }
    }

    synchronized void withdraw(State now, @Nullable String why) {
        if (offer != null) {
            offer.withdrawn().set(true);
            outSince = System.nanoTime();
        }
        offer = null;
        state = now;
        cause = why;
        built = 0;
        notifyAll();
    }

    synchronized void progress(long records, @Nullable Long of) {
        built = records;
        total = of;
    }

    /** False if the time has come. */
    @SuppressWarnings("WaitNotInLoop")
    private boolean waitUntil(long nanoTime) {
        try {
            long left = nanoTime - System.nanoTime();
            TimeUnit.NANOSECONDS.timedWait(this, left);
            return left > 0;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
