package dev.cairn.data.search;

import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.index.FieldList;
import dev.cairn.index.FieldPath;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.query.Facet;
import jakarta.inject.Singleton;
import java.util.List;

/** The tags, metadata paths and values in use among all the records that the caller may see. */
@Singleton
public final class Completions {
    private static final int MAX_PATHS = 5000;

    public record TagCount(String tag, long count) {}

    private final RecordIndex index;
    private final Search search;

    public Completions(RecordIndex index, Search search) {
        this.index = index;
        this.search = search;
    }

    /** Commonest first. */
    public List<TagCount> tags(Caller caller, String prefix, int limit) {
        return values(caller, SearchRequest.within(null, null, null), "tags", prefix, limit).stream()
                .map(tag -> new TagCount(tag.value().asText(), tag.count()))
                .toList();
    }

    /** Commonest first. With a prefix, only the strings that start with it. */
    public List<Facet> values(Caller caller, SearchRequest scope, String field, String prefix, int limit) {
        FieldPath path = search.field(field, "/field");
        return index.search(search.matching(caller, scope), matches -> matches.facet(path, prefix, limit));
    }

    public FieldList fields(Caller caller, SearchRequest scope) {
        return index.search(search.matching(caller, scope), matches -> matches.fields(MAX_PATHS));
    }
}
