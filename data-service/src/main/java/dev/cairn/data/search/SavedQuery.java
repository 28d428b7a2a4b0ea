package dev.cairn.data.search;

import dev.cairn.data.model.Subject;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search with a name. Sharing it shares the question, never the answers. */
public record SavedQuery(
        String id,
        String owner,
        String title,
        @Nullable String description,
        SearchRequest query,
        List<Subject> sharedWith,
        Instant created) {

    public static final Repository<SavedQuery> ALL = new Repository<>(
            Table.named("queries").orderedBy("title").searchableBy("owner", "sharedWith"),
            SavedQuery.class,
            SavedQuery::id);
}
