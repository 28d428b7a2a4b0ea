package dev.cairn.data.files;

import dev.cairn.data.files.blobs.BlobStore;
import dev.cairn.data.files.contents.Part;
import dev.cairn.data.model.Discard;
import dev.cairn.data.model.RecordFile;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;

/** Ends expired uploads and deletes what has been discarded. Every replica runs it, and it can stop at any point. */
@Singleton
public final class Sweeper {
    private static final Logger LOG = Logger.getLogger(Sweeper.class);
    private static final int AT_A_TIME = 200;

    /** How long other replicas leave a discard alone, and so how soon one that failed is tried again. */
    private static final Duration LEASE = Duration.ofMinutes(5);

    private final Store store;
    private final BlobStore blobs;
    private final Receiver receiver;
    private final FileSettings settings;
    private final Clock clock;

    public Sweeper(Store store, BlobStore blobs, Receiver receiver, FileSettings settings, Clock clock) {
        this.store = store;
        this.blobs = blobs;
        this.receiver = receiver;
        this.settings = settings;
        this.clock = clock;
    }

    @Scheduled(every = "5s", delayed = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    public void sweep() {
        try {
            abandonAll(Value.Path.of("expires").isBefore(clock.instant()));
            for (List<Stored<Discard>> due = due(); !due.isEmpty(); due = due()) {
                due.forEach(this::carryOut);
            }
        } catch (StoreUnavailableException | Refusal e) {
            LOG.debugf("Sweeping waits: %s", e.getMessage());
        }
    }

    private List<Stored<Discard>> due() {
        Filter due = Value.Path.of("due").isBefore(clock.instant().minus(settings.removedKeptFor()));
        return Discard.ALL
                .find(store, Query.where(due).sortedBy(Sort.ascending("due")).limitedTo(AT_A_TIME))
                .items();
    }

    private void carryOut(Stored<Discard> found) {
        Discard discard = found.value();
        Instant retry = clock.instant().minus(settings.removedKeptFor()).plus(LEASE);
        try {
            // Changing it first makes sure that no upload can keep the blob any more.
            Stored<Discard> taken = Discard.ALL.replace(store, found, new Discard(discard.id(), discard.kind(), retry));
            switch (discard.kind()) {
                case BLOB -> blobs.delete(discard.id());
                case CONTENT -> deleteContent(discard.id());
                case RECORD -> deleteFilesOf(discard.id());
            }
            Discard.ALL.delete(store, taken);
        } catch (StaleRevisionException e) {
            LOG.debugf("Another replica has %s", discard.id());
        }
    }

    private void deleteContent(String content) {
        Part.ALL.scan(store, Part.of(content)).forEach(part -> {
            blobs.delete(part.key());
            Part.ALL.delete(store, part);
        });
    }

    private void deleteFilesOf(String record) {
        abandonAll(RecordFile.of(record));
        // A file goes before its bytes, so that a verification never finds it damaged.
        RecordFile.ALL.scan(store, RecordFile.of(record)).forEach(file -> {
            store.atomically(transaction -> {
                RecordFile.ALL.delete(transaction, file);
                Optional.ofNullable(file.value().content())
                        .ifPresent(content -> Discard.content(
                                transaction, content, clock.instant().minus(settings.removedKeptFor())));
            });
        });
    }

    private void abandonAll(Filter uploads) {
        boolean more = true;
        while (more) {
            more = store.transaction(transaction -> {
                Page<Stored<Upload>> page =
                        Upload.ALL.find(transaction, Query.where(uploads).limitedTo(AT_A_TIME));
                page.items().forEach(upload -> receiver.abandon(transaction, upload));
                return page.nextCursor() != null;
            });
        }
    }
}
