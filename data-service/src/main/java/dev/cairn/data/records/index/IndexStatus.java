package dev.cairn.data.records.index;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How one replica's index is.
 *
 * @param records in the index, those in the trash too; while it is built, so far
 * @param total while it is built, how many records the store had at the start
 * @param lagSeconds since it last had every write
 * @param cause why it is being built, or has failed
 */
public record IndexStatus(
        State state,
        long records,
        @Nullable Long total,
        long bytes,
        double lagSeconds,
        @Nullable String cause) {
    public enum State {
        /** It is being opened and proved, and is given what was written while it was closed. */
        STARTING,
        BUILDING,
        READY,
        /** It will be tried again by itself. */
        FAILED
    }

    /** For anyone, so without the cause, which can name the server's files. */
    String explained() {
        return switch (state) {
            case STARTING -> "is starting";
            case BUILDING ->
                String.format(
                        Locale.ROOT,
                        "is being built, and has %,d of about %,d records",
                        records,
                        Math.max(records, requireNonNullElse(total, 0L)));
            case READY -> String.format(Locale.ROOT, "is %.0f s behind the writes", lagSeconds);
            case FAILED -> "has failed, and its operator can see why";
        };
    }
}
