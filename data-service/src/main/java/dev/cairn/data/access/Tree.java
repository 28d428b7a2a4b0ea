package dev.cairn.data.access;

import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The collections, with what each inherits from above. It checks nobody's rights. */
public final class Tree {
    private static final int TOPS_AT_A_TIME = 2000;
    private static final int IDS_AT_A_TIME = 5000;

    private final DocumentReader in;
    private final StructureCache cache;

    Tree(DocumentReader in, StructureCache cache) {
        this.in = in;
        this.cache = cache;
    }

    public Optional<DataCollection> get(String id) {
        return getAll(List.of(id)).stream().findFirst();
    }

    /** Those that exist, in the order asked for. */
    public List<DataCollection> getAll(Collection<String> ids) {
        Map<String, DataCollection> found = new HashMap<>();
        List<String> unread = new ArrayList<>();
        for (String id : ids) {
            DataCollection cached = cache.collections().get(id);
            if (cached == null) {
                unread.add(id);
            } else {
                found.put(id, cached);
            }
        }
        DataCollection.ALL.getAll(in, unread).forEach((id, stored) -> {
            found.put(id, stored.value());
            cache.collections().put(id, stored.value());
        });
        return ids.stream().map(found::get).filter(Objects::nonNull).toList();
    }

    /** For a change of the structure, which has a cache of its own, once it has rewritten collections. */
    public void forget() {
        cache.collections().clear();
        cache.subtrees().clear();
        cache.reaches().clear();
    }

    /** Every collection that holds the item, at any depth. */
    public List<DataCollection> above(Item item) {
        return getAll(getAll(item.containers()).stream()
                .flatMap(container -> container.path().stream())
                .distinct()
                .toList());
    }

    /** The ids of the collection and all below it, in the trash or not. */
    public List<String> subtree(String id) {
        return StructureCache.lookUp(cache.subtrees(), id, () -> subtrees(List.of(id)));
    }

    /** A few tops at a time, since each page of a query would otherwise send and test them all again. */
    List<String> subtrees(List<String> tops) {
        Set<String> found = new LinkedHashSet<>();
        for (int from = 0; from < tops.size(); from += TOPS_AT_A_TIME) {
            List<String> some = tops.subList(from, Math.min(tops.size(), from + TOPS_AT_A_TIME));
            Query query = Query.where(ItemFilters.collectionWithin(some)).limitedTo(IDS_AT_A_TIME);
            // Interned, since the lists that are cached for different callers mostly hold the same ids.
            Page.all(cursor -> in.find(DataCollection.ALL.table(), query.after(cursor)))
                    .forEach(collection -> found.add(collection.key().intern()));
        }
        return List.copyOf(found);
    }

    /** The records in the collection or below it. */
    public Filter recordsWithin(DataCollection collection) {
        return collection.parent() == null
                ? ItemFilters.ownedBy(List.of(collection.owner()))
                : ItemFilters.recordIn(subtree(collection.id()));
    }

    /** The schemas that the collections above an item demand. More than one means that nothing can satisfy them. */
    public List<String> requiredSchemas(Item item) {
        return above(item).stream()
                .map(DataCollection::requiredSchema)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** A lock on a collection holds for everything inside it. */
    public void requireUnlocked(Item item) {
        if (item.locked()) {
            throw ErrorCode.CONFLICT.because("The %s %s is locked. A manager can unlock it.", item.kind(), item.id());
        }
        requireUnlockedAbove(item);
    }

    public void requireUnlockedAbove(Item item) {
        above(item).stream().filter(DataCollection::locked).findFirst().ifPresent(lock -> {
            throw ErrorCode.CONFLICT.because(
                    "The %s is inside the locked collection %s. A manager can unlock it.", item.kind(), lock.id());
        });
    }
}
