package dev.cairn.data.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A search, and two fields to count its matches by.
 *
 * @param bins about how many each axis should have
 */
public record GridRequest(
        @Nullable String where,
        @Nullable String text,
        @Nullable String collection,
        @Nullable String schema,
        @Nullable List<String> tags,
        String x,
        String y,
        @Nullable Integer bins) {
    SearchRequest search() {
        return SearchRequest.of(where, text, collection, schema, tags);
    }
}
