package dev.cairn.data.files.contents;

import dev.cairn.data.files.blobs.BlobStore;
import dev.cairn.data.model.Discard;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.Ids;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.store.Documents;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.util.Iterator;
import java.util.Locale;
import org.jboss.logging.Logger;

/** Writes and reads contents. No method holds a transaction while bytes move. */
@Singleton
public final class ContentStore {
    /** Far longer than writing one part takes. */
    private static final Duration TIME_TO_KEEP = Duration.ofHours(1);

    /** A blob that is written, but will be deleted unless it is kept. */
    public record Pending(Part part, Stored<Discard> discard) {
        /** Fails if the sweeper has already taken the blob. */
        public void keep(Documents transaction) {
            Discard.ALL.delete(transaction, discard);
            Part.ALL.insert(transaction, part);
        }
    }

    private final Store store;
    private final BlobStore blobs;
    private final Clock clock;

    public ContentStore(Store store, BlobStore blobs, Clock clock) {
        this.store = store;
        this.blobs = blobs;
        this.clock = clock;
    }

    /** The keys of a content sort by offset, so that an operator can put a file together without Cairn. */
    public Pending write(String content, long offset, InputStream bytes) {
        String key = String.format(
                Locale.ROOT, "%s/%s.%016d.%s", Hashes.sha256(content).substring(0, 3), content, offset, Ids.next("b"));
        Stored<Discard> discard = Discard.ALL.insert(
                store, new Discard(key, Discard.Kind.BLOB, clock.instant().plus(TIME_TO_KEEP)));
        try {
            return new Pending(new Part(key, content, offset, blobs.write(key, bytes)), discard);
        } catch (Refusal failure) {
            drop(discard);
            throw failure;
        }
    }

    /** Frees the blob's space at once, unless it was kept after all: a commit can succeed and still report failure. */
    public void drop(Stored<Discard> discard) {
        try {
            Stored<Discard> taken = Discard.ALL.replace(store, discard, discard.value());
            blobs.delete(discard.key());
            Discard.ALL.delete(store, taken);
        } catch (StaleRevisionException | StoreUnavailableException | Refusal e) {
            Logger.getLogger(ContentStore.class).debugf("Leaving %s to the sweeper: %s", discard.key(), e);
        }
    }

    /** The stream gives exactly that many bytes, or throws. A fault at its very start is thrown here. */
    public InputStream read(String content, long offset, long length) {
        return length == 0
                ? InputStream.nullInputStream()
                : new PartsStream(blobs, partsFrom(content, offset), offset, length);
    }

    private Iterator<Part> partsFrom(String content, long offset) {
        Query descending = Query.where(Filter.and(Part.of(content), startingBy(offset)))
                .sortedBy(Sort.descending("offset"))
                .limitedTo(1);
        long first = offset == 0
                ? 0
                : Part.ALL.find(store, descending).items().stream()
                        .mapToLong(part -> part.value().offset())
                        .findFirst()
                        .orElse(0);
        // Key order is the order of offsets.
        return Part.ALL
                .scan(store, Filter.and(Part.of(content), Filter.not(startingBy(first - 1))))
                .map(Stored::value)
                .iterator();
    }

    private static Filter startingBy(long offset) {
        return Value.Path.of("offset").compared(Filter.Comparison.AT_MOST, Value.Literal.of(offset));
    }
}
