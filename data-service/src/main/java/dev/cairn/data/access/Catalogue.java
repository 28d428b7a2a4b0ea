package dev.cairn.data.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.Guard;
import dev.cairn.data.model.Space;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.function.Function;

/** Opens callers' views, and is the one way to change groups, projects and collections. */
@Singleton
public final class Catalogue {
    private final Cache<Long, StructureCache> byRevision =
            Caffeine.newBuilder().maximumSize(2).build();
    private final Cache<String, Boolean> usersWithRoots =
            Caffeine.newBuilder().maximumSize(100_000).build();
    private final Store store;
    private final Clock clock;

    public Catalogue(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    /** For reading. */
    public CallerView seenBy(Caller caller) {
        makeRootFor(caller);
        return seenBy(caller, store, Guard.STRUCTURE.revision(store));
    }

    /**
     * For a transaction that leaves the structure as it is. {@link #makeRootFor} must have come before it.
     *
     * @param revision that of {@link Guard#STRUCTURE}, as the transaction sees it
     */
    public CallerView seenBy(Caller caller, Documents in, long revision) {
        return new CallerView(caller, in, byRevision.get(revision, unused -> StructureCache.empty()));
    }

    /** For changes to anything but revisions of records and the structure itself. */
    public <T> T transaction(Caller caller, Function<CallerView, T> work) {
        makeRootFor(caller);
        return store.transaction(
                transaction -> work.apply(seenBy(caller, transaction, Guard.STRUCTURE.revision(transaction))));
    }

    /** Such changes happen one at a time, which is what keeps racing moves from making a cycle. */
    public <T> T change(Caller caller, Function<CallerView, T> work) {
        makeRootFor(caller);
        return store.transaction(transaction -> {
            Guard.STRUCTURE.change(transaction);
            return work.apply(new CallerView(caller, transaction, StructureCache.empty()));
        });
    }

    /** A user's top collection is made when they are first seen. Not to be called inside a transaction. */
    public void makeRootFor(Caller user) {
        if (user.signedIn() && usersWithRoots.getIfPresent(user.name()) == null) {
            DataCollection root = DataCollection.rootOf(Space.ofUser(user.name()), user.name(), clock.instant());
            store.atomically(transaction -> {
                if (DataCollection.ALL.get(transaction, root.id()).isEmpty()) {
                    DataCollection.ALL.insert(transaction, root);
                }
            });
            usersWithRoots.put(user.name(), true);
        }
    }
}
