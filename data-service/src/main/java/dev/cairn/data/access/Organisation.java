package dev.cairn.data.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.data.catalogue.DataCollection;
import dev.cairn.data.catalogue.Guard;
import dev.cairn.data.catalogue.Space;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.function.Function;

/** Opens viewpoints, and is the one way to change groups, projects and collections. */
@Singleton
public final class Organisation {
    private final Cache<Long, OrganisationCache> byRevision =
            Caffeine.newBuilder().maximumSize(2).build();
    private final Cache<String, Boolean> usersWithRoots =
            Caffeine.newBuilder().maximumSize(100_000).build();
    private final Store store;
    private final Clock clock;

    public Organisation(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    /** For reading. */
    public Viewpoint seenBy(Caller caller) {
        makeRootFor(caller);
        return seenBy(caller, store, Guard.ORGANISATION.revision(store));
    }

    /**
     * For a transaction that leaves the organisation as it is. {@link #makeRootFor} must have come before it.
     *
     * @param revision that of {@link Guard#ORGANISATION}, as the transaction sees it
     */
    public Viewpoint seenBy(Caller caller, Documents in, long revision) {
        return new Viewpoint(caller, in, byRevision.get(revision, unused -> OrganisationCache.empty()));
    }

    /** For changes to anything but revisions of records and the organisation itself. */
    public <T> T transaction(Caller caller, Function<Viewpoint, T> work) {
        makeRootFor(caller);
        return store.transaction(
                transaction -> work.apply(seenBy(caller, transaction, Guard.ORGANISATION.revision(transaction))));
    }

    /** Such changes happen one at a time, which is what keeps racing moves from making a cycle. */
    public <T> T change(Caller caller, Function<Viewpoint, T> work) {
        makeRootFor(caller);
        return store.transaction(transaction -> {
            Guard.ORGANISATION.change(transaction);
            return work.apply(new Viewpoint(caller, transaction, OrganisationCache.empty()));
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
