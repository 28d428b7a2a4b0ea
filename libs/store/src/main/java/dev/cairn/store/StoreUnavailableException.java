package dev.cairn.store;

/** The database cannot be reached or is too busy. The message names the cause, and never a password. */
public final class StoreUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StoreUnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}
