package dev.cairn.data.access;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.Subject;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * What has been read about groups and collections at one revision of {@link Guard#STRUCTURE}. Every request reads
 * that revision first, so a change shows on the next request on every replica, and nothing needs invalidating.
 */
record StructureCache(
        Map<String, DataCollection> collections,
        Map<String, List<String>> subtrees,
        Map<String, Map<Subject, List<String>>> memberships,
        Map<String, Reach> reaches) {

    /** 16 MB of references, however many callers each reach 100,000 collections. */
    private static final int MAX_IDS = 4_000_000;

    static StructureCache empty() {
        return new StructureCache(
                bounded(20_000),
                boundedByIds(200, List::size),
                bounded(5_000),
                boundedByIds(500, reach -> reach.collectionIds().size()));
    }

    /** Loads outside any lock, since a loader waits for the store. */
    static <V> V lookUp(Map<String, V> cache, String key, Supplier<V> loader) {
        V value = cache.get(key);
        if (value == null) {
            value = loader.get();
            cache.put(key, value);
        }
        return value;
    }

    private static <V> Map<String, V> bounded(int entries) {
        return Caffeine.newBuilder().maximumSize(entries).<String, V>build().asMap();
    }

    private static <V> Map<String, V> boundedByIds(int entries, ToIntFunction<V> ids) {
        return Caffeine.newBuilder()
                .maximumWeight(MAX_IDS)
                .weigher((String key, V value) -> Math.max(MAX_IDS / entries, ids.applyAsInt(value)))
                .build()
                .asMap();
    }
}
