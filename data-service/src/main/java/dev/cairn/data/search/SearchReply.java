package dev.cairn.data.search;

import dev.cairn.data.records.RecordReply;
import dev.cairn.store.query.Facet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One page of matches. The count and the facets are over all of them, and the highlights are by record id. */
public record SearchReply(
        List<RecordReply> items,
        @Nullable String nextCursor,
        @Nullable Long count,
        @Nullable Map<String, List<Facet>> facets,
        @Nullable Map<String, List<Highlights.Fragment>> highlights) {}
