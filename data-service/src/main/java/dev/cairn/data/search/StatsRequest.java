package dev.cairn.data.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A search, and what to work out over its matches.
 *
 * @param by a field whose commonest values each get figures of their own
 * @param bins about how many a histogram should have; without it there is none
 */
public record StatsRequest(
        @Nullable String where,
        @Nullable String text,
        @Nullable String collection,
        @Nullable String schema,
        @Nullable List<String> tags,
        String field,
        @Nullable String by,
        @Nullable Integer bins) {
    SearchRequest search() {
        return SearchRequest.of(where, text, collection, schema, tags);
    }
}
