package dev.cairn.data.sharing.collections;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The public catalogue: published collections, arranged by dotted topics such as {@code energy.fusion}. */
@Singleton
public final class Topics {
    private static final Pattern VALID = Pattern.compile("[a-z0-9_-]{1,60}(\\.[a-z0-9_-]{1,60}){0,7}");
    private static final int MAX_TOPICS = 100_000;

    /** The count takes in the topics below it. */
    public record Topic(String topic, long collections) {}

    private final Catalogue catalogue;

    public Topics(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    static String checked(String topic) {
        String folded = topic.toLowerCase(Locale.ROOT);
        if (!VALID.matcher(folded).matches()) {
            throw ErrorCode.MALFORMED
                    .because(
                            "A topic is up to 8 words of letters, digits, - and _, joined by dots, such as energy.fusion.")
                    .at("/topic");
        }
        return folded;
    }

    /** The topics one level below the given one, or at the top. */
    public Page<Topic> under(Caller caller, @Nullable String parent, Paging paging) {
        String prefix = parent == null || parent.isEmpty() ? "" : checked(parent) + ".";
        Filter below = Filter.and(Path.of("topic").startsWith(prefix), ItemFilters.LIVE);
        Map<String, Long> counts = new HashMap<>();
        for (Facet facet : catalogue
                .seenBy(caller)
                .documents()
                .facet(DataCollection.ALL.table(), below, Path.of("topic"), MAX_TOPICS)) {
            String word = facet.value().asText().substring(prefix.length()).split("\\.", 2)[0];
            counts.merge(prefix + word, facet.count(), Long::sum);
        }
        return paging.within(counts.keySet(), name -> name).map(name -> new Topic(name, counts.getOrDefault(name, 0L)));
    }

    /** The collections published under the topic or below it, by title. */
    public Page<CollectionReply> collections(Caller caller, String topic, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        String name = checked(topic);
        Filter within = Filter.and(
                Filter.or(Path.of("topic").is(name), Path.of("topic").startsWith(name + ".")), ItemFilters.LIVE);
        return DataCollection.ALL
                .find(view.documents(), paging.over(within, Sort.ascending("title")))
                .map(found -> CollectionReply.of(view, found.value()));
    }
}
