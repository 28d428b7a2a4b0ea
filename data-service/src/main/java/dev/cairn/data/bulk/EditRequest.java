package dev.cairn.data.bulk;

import dev.cairn.data.search.SearchRequest;
import dev.cairn.json.JsonText;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A search, and what to do to each match: first the patch, then the renames, then the tags.
 *
 * @param patch an object merges, an array is a JSON Patch
 * @param rename from a field such as {@code md.op} to its new path
 * @param sample with {@code dryRun}, stop after this many records
 */
public record EditRequest(
        @Nullable String where,
        @Nullable String text,
        @Nullable String collection,
        @Nullable String schema,
        @Nullable List<String> tags,
        @Nullable JsonText patch,
        @Nullable Map<String, String> rename,
        @Nullable List<String> addTags,
        @Nullable List<String> removeTags,
        @Nullable Boolean dryRun,
        @Nullable Integer sample) {
    SearchRequest search() {
        return SearchRequest.of(where, text, collection, schema, tags);
    }

    boolean onlyTries() {
        return Boolean.TRUE.equals(dryRun);
    }
}
