package dev.cairn.store;

/** A write expected a revision that is no longer the current one. */
public final class StaleRevisionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StaleRevisionException(Table table) {
        super("A document in " + table.name() + " has changed or is gone");
    }
}
