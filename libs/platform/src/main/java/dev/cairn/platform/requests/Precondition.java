package dev.cairn.platform.requests;

import dev.cairn.platform.errors.ErrorCode;
import org.jspecify.annotations.Nullable;

/** The revisions at which a change may be made: what {@code If-Match} says. */
@FunctionalInterface
public interface Precondition {
    Precondition NONE = revision -> true;

    boolean accepts(long revision);

    static Precondition atRevision(@Nullable Long expected) {
        return expected == null ? NONE : revision -> revision == expected;
    }

    default void check(long revision) {
        if (!accepts(revision)) {
            throw ErrorCode.STALE.because(
                    "It has changed and is now at revision %d. Read it again, then repeat the change.", revision);
        }
    }
}
