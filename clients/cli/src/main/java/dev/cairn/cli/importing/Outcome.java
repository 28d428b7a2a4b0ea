package dev.cairn.cli.importing;

/** What became of a row. */
sealed interface Outcome {
    Row.Place place();

    record Stored(Row.Place place) implements Outcome {}

    record Refused(Row.Place place, String cause) implements Outcome {}

    /** A request that failed for a reason that is not in its rows, which run from {@code place} to {@code last}. */
    record Failed(Row.Place place, Row.Place last, String cause) implements Outcome {}
}
