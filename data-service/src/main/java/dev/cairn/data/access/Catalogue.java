package dev.cairn.data.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.Guard;
import dev.cairn.data.model.RecordTransaction;
import dev.cairn.data.model.Space;
import dev.cairn.data.model.StructureTransaction;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.function.Function;

/** Opens each caller's view of the catalogue, for reading or for one kind of writing. */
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
        return new CallerView(caller, store, cacheAt(Guard.STRUCTURE.revision(store)));
    }

    /** {@link #makeRootFor} must have come before the transaction. */
    public CallerView seenBy(Caller caller, RecordTransaction in) {
        return new CallerView(caller, in, cacheAt(in.structureRevision()));
    }

    /** For the tables that no guard protects, such as tasks and saved queries. */
    public <T> T transaction(Caller caller, Function<WritingView<Documents>, T> work) {
        makeRootFor(caller);
        return store.transaction(transaction ->
                work.apply(new WritingView<>(caller, transaction, cacheAt(Guard.STRUCTURE.revision(transaction)))));
    }

    public <T> T changeStructure(Caller caller, Function<WritingView<StructureTransaction>, T> work) {
        makeRootFor(caller);
        return StructureTransaction.run(
                store, transaction -> work.apply(new WritingView<>(caller, transaction, StructureCache.empty())));
    }

    /** A user's top collection is made when they are first seen. Not to be called inside a transaction. */
    public void makeRootFor(Caller user) {
        if (user.signedIn() && usersWithRoots.getIfPresent(user.name()) == null) {
            DataCollection root = DataCollection.rootOf(Space.ofUser(user.name()), user.name(), clock.instant());
            StructureTransaction.addRootIfMissing(store, root);
            usersWithRoots.put(user.name(), true);
        }
    }

    private StructureCache cacheAt(long revision) {
        return byRevision.get(revision, unused -> StructureCache.empty());
    }
}
