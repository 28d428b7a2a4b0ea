package dev.cairn.store.contract;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The few assertions that the checks need, as they also run where no test library is. */
final class Expect {
    private static final int SHOWN_LENGTH = 600;

    private Expect() {}

    static void that(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    static void same(Object what, @Nullable Object expected, @Nullable Object found) {
        if (!Objects.equals(expected, found)) {
            throw new AssertionError(brief(what) + ": expected " + brief(expected) + ", found " + brief(found));
        }
    }

    static <E extends RuntimeException> E failure(Class<E> type, Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            if (type.isInstance(e)) {
                return type.cast(e);
            }
            throw e;
        }
        throw new AssertionError("expected " + type.getSimpleName() + ", but the call succeeded");
    }

    private static String brief(@Nullable Object value) {
        String text = String.valueOf(value);
        return text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text;
    }
}
