package dev.cairn.store;

import java.time.Duration;

/** A search that cannot be answered as asked. The message is fit to show to the user. */
public final class QueryRefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Reason {
        /** A cursor of another search, or a pattern that is not valid. */
        MALFORMED,
        /** The work was stopped at a limit on its time or memory. */
        TOO_COSTLY
    }

    private final Reason reason;

    public QueryRefusedException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public static QueryRefusedException timedOut(Duration limit) {
        return tooCostly("The search was stopped after " + limit.toSeconds() + " s. Add a condition that narrows it.");
    }

    public static QueryRefusedException tooCostly(String why) {
        return new QueryRefusedException(Reason.TOO_COSTLY, why);
    }

    public Reason reason() {
        return reason;
    }
}
