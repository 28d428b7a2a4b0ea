package dev.cairn.data.records.index;

import static java.util.Objects.requireNonNull;

import dev.cairn.data.model.DataRecord;
import dev.cairn.data.records.index.IndexStatus.State;
import dev.cairn.index.IndexFailure;
import dev.cairn.index.SearchIndex;
import dev.cairn.json.JsonText;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.query.Filter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The thread that feeds the index. Whatever goes wrong, it closes the index and opens it again, which goes back to the
 * last commit or, if that is damaged or the log does not lead on from it, to nothing.
 */
final class IndexKeeper implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(IndexKeeper.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PUBLISH_EVERY = Duration.ofSeconds(5);
    private static final Duration COMMIT_EVERY = Duration.ofSeconds(30);
    private static final Duration REPORT_EVERY = Duration.ofSeconds(5);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

    private final Store store;
    private final Supplier<SearchIndex> opener;
    private final IndexGate gate;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::keep, "search-index");
    private int failures;

    IndexKeeper(Store store, Supplier<SearchIndex> opener, IndexGate gate) {
        this.store = store;
        this.opener = opener;
        this.gate = gate;
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Never interrupts the thread, which would close the files under it. */
    @Override
    public void close() {
        closing.countDown();
        try {
            thread.join(LONGEST_PAUSE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void keep() {
        while (!closesWithin(Duration.ofMillis(Math.min(LONGEST_PAUSE.toMillis(), 100L * failures * failures)))) {
            try (SearchIndex index = opener.get()) {
                try {
                    feed(index);
                } finally {
                    gate.withdraw(State.STARTING, null);
                }
            } catch (CancellationException stopped) {
                return;
            } catch (RuntimeException | Error failure) {
                boolean expected = failure instanceof IndexFailure || failure instanceof StoreUnavailableException;
                LOG.warnf(
                        expected ? null : failure,
                        "The search index has failed, and is opened again: %s",
                        failure.getMessage());
                gate.withdraw(State.FAILED, failure.getMessage());
                failures++;
            }
        }
    }

    private void feed(SearchIndex index) {
        IndexFeed feed = index.position()
                .map(position -> IndexFeed.resuming(store, index, position))
                .orElseGet(() -> build(index, "it is new, was damaged or is of another version"));
        while (closing.getCount() > 0) {
            try {
                follow(feed, index);
            } catch (IndexFeed.Lost lost) {
                feed = build(index, String.valueOf(lost.getMessage()));
            }
        }
    }

    private void follow(IndexFeed feed, SearchIndex index) {
        Deadline publishing = Deadline.after(PUBLISH_EVERY);
        Deadline committing = Deadline.after(Duration.ZERO);
        while (closing.getCount() > 0) {
            long ticket = gate.awaitSearch(feed.isExact() ? POLL : Duration.ZERO);
            long start = System.nanoTime();
            if (advance(feed)) {
                gate.caughtUp(start);
                if (gate.isWanted(ticket) || publishing.hasPassed()) {
                    index.publish();
                    gate.offer(index, feed.position(), ticket);
                    publishing = Deadline.after(PUBLISH_EVERY);
                }
                if (committing.hasPassed()) {
                    commit(feed, index);
                    committing = Deadline.after(COMMIT_EVERY);
                    failures = 0;
                }
            }
        }
        if (feed.isExact()) {
            commit(feed, index);
        }
    }

    /** Whether the index is now at the end of the log. An outage of the store does it no harm between two rounds. */
    private boolean advance(IndexFeed feed) {
        try {
            feed.advance();
            return feed.isExact();
        } catch (StoreUnavailableException outage) {
            if (!feed.isExact()) {
                throw outage;
            }
            closesWithin(POLL);
            return false;
        }
    }

    private static void commit(IndexFeed feed, SearchIndex index) {
        JsonText position = JsonText.of(feed.position());
        if (!index.position().equals(Optional.of(position))) {
            index.commit(position);
        }
    }

    private IndexFeed build(SearchIndex index, String why) {
        gate.withdraw(State.BUILDING, why);
        index.clear();
        Long total = countRecords();
        gate.progress(0, total);
        LOG.infof("Building the search index, because %s.", why);
        AtomicLong done = new AtomicLong();
        AtomicReference<Deadline> report = new AtomicReference<>(Deadline.after(REPORT_EVERY));
        IndexFeed feed = IndexFeed.filling(store, index, more -> {
            if (closing.getCount() == 0) {
                throw new CancellationException();
            }
            gate.progress(done.addAndGet(more), total);
            if (requireNonNull(report.get()).hasPassed()) {
                LOG.infof("The search index %s.", gate.status().explained());
                report.set(Deadline.after(REPORT_EVERY));
            }
        });
        LOG.infof("The search index has been built from %d records.", done.get());
        return feed;
    }

    private @Nullable Long countRecords() {
        try {
            return DataRecord.ALL.count(store, Filter.EVERYTHING);
        } catch (QueryRefusedException tooMany) {
            return null;
        }
    }

    private boolean closesWithin(Duration time) {
        try {
            return closing.await(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            closing.countDown();
            return true;
        }
    }
}
