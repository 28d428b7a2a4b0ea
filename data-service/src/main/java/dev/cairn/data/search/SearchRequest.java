package dev.cairn.data.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to look for. All conditions must hold; with none, everything that the caller may read matches.
 *
 * @param collection takes in all below it
 * @param schema a bare name stands for all of its versions
 * @param sort fields such as {@code -md.energy}, or {@code relevance}
 * @param highlight true to be shown where the words of {@code text} are
 */
public record SearchRequest(
        @Nullable String where,
        @Nullable String text,
        @Nullable String collection,
        @Nullable String schema,
        @Nullable List<String> tags,
        @Nullable List<String> sort,
        @Nullable Integer limit,
        @Nullable String cursor,
        @Nullable Boolean count,
        @Nullable List<String> facets,
        @Nullable Boolean highlight) {

    public static SearchRequest within(@Nullable String where, @Nullable String collection, @Nullable String schema) {
        return of(where, null, collection, schema, null);
    }

    public static SearchRequest of(
            @Nullable String where,
            @Nullable String text,
            @Nullable String collection,
            @Nullable String schema,
            @Nullable List<String> tags) {
        return new SearchRequest(where, text, collection, schema, tags, null, null, null, null, null, null);
    }

    public SearchRequest page(@Nullable Integer size, @Nullable String after) {
        return new SearchRequest(
                where,
                text,
                collection,
                schema,
                tags,
                sort,
                size == null ? limit : size,
                after,
                count,
                facets,
                highlight);
    }

    boolean hasText() {
        return text != null && !text.isBlank();
    }
}
