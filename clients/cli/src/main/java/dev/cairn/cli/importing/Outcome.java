package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.importing.sources.Row;
import dev.cairn.cli.importing.sources.Ties;
import dev.cairn.json.JsonText;
import org.jspecify.annotations.Nullable;

/** What became of a row. */
sealed interface Outcome {
    Row.Place place();

    enum Effect {
        ADDED,
        CHANGED,
        UNCHANGED,
        /** Another run stored it. */
        SKIPPED
    }

    /** {@code alias} is given if other rows may know the record by it. */
    record Stored(Row.Place place, String id, @Nullable String alias, Ties ties, Effect effect) implements Outcome {}

    /** In a dry run. {@code result} is the server's. */
    record Foreseen(Row.Place place, Effect effect, JsonText record, JsonNode result) implements Outcome {}

    /** Besides its own outcome: the row may have been meant to correct this record, which has its title. */
    record Namesake(Row.Place place, String id) implements Outcome {}

    record Refused(Row.Place place, String cause) implements Outcome {}

    /** A request that failed for a reason that is not in its rows, which run from {@code place} to {@code last}. */
    record Failed(Row.Place place, Row.Place last, String cause) implements Outcome {}
}
