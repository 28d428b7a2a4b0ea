package dev.cairn.store;

/** A search that cannot be answered as asked. The message is fit to show to the user. */
public final class QueryRefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Reason {
        /** A cursor of another search, or a pattern that is not valid. */
        MALFORMED,
        /** The database stopped the work at the time limit. */
        TIMED_OUT
    }

    private final Reason reason;

    public QueryRefusedException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
