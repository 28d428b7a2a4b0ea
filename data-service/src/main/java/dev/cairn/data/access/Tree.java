package dev.cairn.data.access;

import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The collections, with what each inherits from above. It checks nobody's rights. */
public final class Tree {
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

    List<String> subtrees(Collection<String> ids) {
        return ids.isEmpty()
                ? List.of()
                : DataCollection.ALL
                        .scan(in, ItemFilters.collectionWithin(ids))
                        .map(Stored::key)
                        .toList();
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
