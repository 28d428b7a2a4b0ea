package dev.cairn.cli.importing;

import dev.cairn.cli.importing.sources.Row;
import dev.cairn.cli.importing.sources.Ties;
import org.jspecify.annotations.Nullable;

/** What became of a row. */
sealed interface Outcome {
    Row.Place place();

    /** {@code alias} is given if other rows may know the record by it; {@code earlier} if another run stored it. */
    record Stored(Row.Place place, String id, @Nullable String alias, Ties ties, boolean earlier) implements Outcome {}

    record Refused(Row.Place place, String cause) implements Outcome {}

    /** A request that failed for a reason that is not in its rows, which run from {@code place} to {@code last}. */
    record Failed(Row.Place place, Row.Place last, String cause) implements Outcome {}
}
