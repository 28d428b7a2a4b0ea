package dev.cairn.data.model;

import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import java.util.Collection;
import java.util.Locale;

/** The filters on items that several features need. */
public final class ItemFilters {
    public static final Filter IN_TRASH = Path.of("trashed", "by").exists();
    public static final Filter LIVE = Filter.not(IN_TRASH);
    public static final Filter LOCKED = Path.of("locked").is(true);

    private ItemFilters() {}

    public static Filter ownedBy(Collection<Space> spaces) {
        return Path.of("owner").isOneOf(spaces.stream().map(Space::id).toList());
    }

    public static Filter recordIn(Collection<String> collectionIds) {
        return Path.of("collections").holdsOneOf(collectionIds);
    }

    /** The collections themselves, and all below them. */
    public static Filter collectionWithin(Collection<String> collectionIds) {
        return Path.of("path").holdsOneOf(collectionIds);
    }

    /** A bare name stands for all of its versions. */
    public static Filter schemaIs(String ref) {
        String folded = ref.toLowerCase(Locale.ROOT);
        return folded.contains(":")
                ? Path.of("schema").is(folded)
                : Path.of("schema").startsWith(folded + ":");
    }
}
