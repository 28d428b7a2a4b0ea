package dev.cairn.store;

/** An insert met a key that is taken. */
public final class DuplicateKeyException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public DuplicateKeyException(Table table) {
        super("A key is already taken in " + table.name());
    }
}
