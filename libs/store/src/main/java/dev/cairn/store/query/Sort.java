package dev.cairn.store.query;

/** One criterion of an order. */
public sealed interface Sort {
    /**
     * Ascending order is null, false, true, numbers, then strings by their first 256 code points. Missing values,
     * arrays and objects come last in either direction.
     */
    record ByField(Value.Path path, boolean descending) implements Sort {}

    /** Best match for the filter's text first. Only the search index knows it; a store refuses it. */
    record ByRelevance() implements Sort {}

    static Sort ascending(String field) {
        return new ByField(Value.Path.of(field), false);
    }

    static Sort descending(String field) {
        return new ByField(Value.Path.of(field), true);
    }
}
