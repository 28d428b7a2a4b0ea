package dev.cairn.data.model;

import static java.util.Objects.requireNonNull;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Stored;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives out aliases within one transaction, with one read and a few writes however many items there are. */
public final class AliasBook {
    private final DocumentReader in;
    private final Map<String, Optional<Stored<Alias>>> stored = new HashMap<>();
    private final Map<String, Optional<Alias>> changed = new HashMap<>();

    public AliasBook(DocumentReader in) {
        this.in = in;
    }

    public void prefetch(Stream<? extends Item> items) {
        load(items.flatMap(item -> aliasOf(item).stream()).map(Alias::key).toList());
    }

    /** An item in the trash answers to its alias only until another item wants it. */
    public boolean isFreeFor(Item item) {
        return aliasOf(item)
                .flatMap(wanted -> current(wanted.key()))
                .map(Alias::target)
                .filter(holder -> !holder.equals(item.id()) && !isInTrash(holder))
                .isEmpty();
    }

    public void requireFreeFor(Item item) {
        if (!isFreeFor(item)) {
            throw ErrorCode.ALREADY_EXISTS
                    .because("The alias '%s' is taken in the space of %s. Choose another.", item.alias(), item.owner())
                    .at("/alias");
        }
    }

    public void assign(@Nullable Item before, Item after) {
        if (before != null) {
            release(before);
        }
        aliasOf(after)
                .filter(alias -> after.trashed() == null || current(alias.key()).isEmpty())
                .ifPresent(alias -> changed.put(alias.key(), Optional.of(alias)));
    }

    public void release(Item item) {
        aliasOf(item)
                .filter(alias -> current(alias.key()).equals(Optional.of(alias)))
                .ifPresent(alias -> changed.put(alias.key(), Optional.empty()));
    }

    public void flush(ItemTransaction transaction) {
        load(changed.keySet());
        List<Alias> added = new ArrayList<>();
        List<Stored<Alias>> redirected = new ArrayList<>();
        List<Stored<Alias>> removed = new ArrayList<>();
        changed.forEach((key, alias) -> {
            Optional<Stored<Alias>> before = storedAt(key);
            if (before.isEmpty()) {
                alias.ifPresent(added::add);
            } else if (alias.isEmpty()) {
                removed.add(before.get());
            } else if (!alias.get().equals(before.get().value())) {
                redirected.add(before.get().changedTo(alias.get()));
            }
        });
        Alias.ALL.insertAll(transaction, added);
        Alias.ALL.replaceAll(transaction, redirected);
        Alias.ALL.deleteAll(transaction, removed);
        changed.clear();
        stored.clear();
    }

    private static Optional<Alias> aliasOf(Item item) {
        return Optional.ofNullable(item.alias())
                .filter(name -> !name.equals(Space.ROOT_ALIAS))
                .map(name -> new Alias(item.owner(), name, item.id()));
    }

    private Optional<Alias> current(String key) {
        Optional<Alias> pending = changed.get(key);
        return changed.containsKey(key)
                ? requireNonNull(pending)
                : storedAt(key).map(Stored::value);
    }

    private Optional<Stored<Alias>> storedAt(String key) {
        load(List.of(key));
        return requireNonNull(stored.get(key));
    }

    private void load(Collection<String> keys) {
        List<String> unknown =
                keys.stream().filter(key -> !stored.containsKey(key)).toList();
        Map<String, Stored<Alias>> found = Alias.ALL.getAll(in, unknown);
        unknown.forEach(key -> stored.put(key, Optional.ofNullable(found.get(key))));
    }

    private boolean isInTrash(String id) {
        GuardedRepository<? extends Item, ?> items = Kind.RECORD.owns(id) ? DataRecord.ALL : DataCollection.ALL;
        return items.get(in, id).filter(item -> item.value().trashed() != null).isPresent();
    }
}
