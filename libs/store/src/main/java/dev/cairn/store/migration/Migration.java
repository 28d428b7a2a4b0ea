package dev.cairn.store.migration;

import dev.cairn.store.Store;
import dev.cairn.store.Table;
import java.util.List;
import java.util.function.Consumer;

/**
 * One change to a store. A crash can stop it half-way, so running it again must be safe.
 *
 * @param name logged in the store; a released migration is never renamed, moved or removed
 * @param defined tables that the change is known to define
 */
public record Migration(String name, Consumer<Store> change, List<Table> defined) {
    public Migration(String name, Consumer<Store> change) {
        this(name, change, List.of());
    }

    /** The tables must be spelled out, not taken from the code that uses them, which later changes. */
    public static Migration defining(String name, Table... tables) {
        return new Migration(name, store -> List.of(tables).forEach(store::define), List.of(tables));
    }
}
