package dev.cairn.store;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** One service's database. Safe for any number of threads and processes. */
public interface Store extends Documents, AutoCloseable {
    /**
     * Runs the work under snapshot isolation, and commits all of its writes or none. Of two transactions that write one
     * key, the loser is run again from the start, so the work must have no other effects. Writes to different keys
     * never conflict: an invariant over several documents needs a key that both writers change.
     */
    <T> T transaction(Function<Documents, T> work);

    default void atomically(Consumer<Documents> work) {
        transaction(documents -> {
            work.accept(documents);
            return true;
        });
    }

    /** Creates the table, or brings it and its documents in line with a changed definition. Safe to repeat. */
    void define(Table table);

    /** The tables as last defined, by name. Throws {@link StoreUnavailableException} if the database is not there. */
    List<Table> tables();

    @Override
    void close();
}
