package dev.cairn.data.access;

import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Documents;

/**
 * A caller's view from inside a transaction.
 *
 * @param <W> says which tables may be written
 */
public final class WritingView<W extends Documents> extends CallerView {
    private final W transaction;

    WritingView(Caller caller, W transaction, StructureCache cache) {
        super(caller, transaction, cache);
        this.transaction = transaction;
    }

    public W transaction() {
        return transaction;
    }
}
