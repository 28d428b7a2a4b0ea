package dev.cairn.data.model;

import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import java.util.function.Function;

/**
 * A transaction that changes {@link Guard#STRUCTURE}. It alone may write collections, groups, projects and link types.
 * Such changes happen one at a time, which is what keeps racing moves from making a cycle.
 */
public final class StructureTransaction extends ItemTransaction {
    private StructureTransaction(Documents transaction) {
        super(transaction);
    }

    public static <T> T run(Store store, Function<StructureTransaction, T> work) {
        return store.transaction(transaction -> {
            Guard.STRUCTURE.change(transaction);
            return work.apply(new StructureTransaction(transaction));
        });
    }

    /** Needs no guard: nothing is cached of a collection that is not there, and an empty one gives nobody a role. */
    public static void addRootIfMissing(Store store, DataCollection root) {
        store.atomically(transaction -> {
            if (DataCollection.ALL.get(transaction, root.id()).isEmpty()) {
                DataCollection.ALL.insert(new StructureTransaction(transaction), root);
            }
        });
    }
}
