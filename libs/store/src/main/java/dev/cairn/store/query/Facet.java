package dev.cairn.store.query;

import com.fasterxml.jackson.databind.JsonNode;

/** A scalar, and how many documents have it. */
public record Facet(JsonNode value, long count) {
    /** Longer strings, in code points, are left out: a hundred of a few megabytes each would fill a heap. */
    public static final int MAX_LENGTH = 1000;
}
