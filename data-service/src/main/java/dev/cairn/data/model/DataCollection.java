package dev.cairn.data.model;

import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Table;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A node in its owner's tree. It does not list its records: they name it, so that sharing or moving it never
 * rewrites them.
 *
 * @param path the ids from the top collection down to and including this one
 * @param requiredSchema the version that every record inside, at any depth, must be valid under
 * @param topic set once it is published, which lets anyone read what is inside
 * @param purging it is being deleted for good, and can no longer be restored
 */
public record DataCollection(
        String id,
        long revision,
        Space owner,
        String creator,
        Instant created,
        Instant updated,
        String title,
        @Nullable String description,
        @Nullable String alias,
        List<String> tags,
        @Nullable String parent,
        List<String> path,
        @Nullable String requiredSchema,
        @Nullable String topic,
        List<Grant> grants,
        boolean locked,
        @Nullable Trashed trashed,
        boolean purging)
        implements Item {

    public static final GuardedRepository<DataCollection, StructureTransaction> ALL = new GuardedRepository<>(
            Table.named("collections")
                    .orderedBy("title")
                    .searchableBy(
                            "owner",
                            "parent",
                            "path",
                            "requiredSchema",
                            "topic",
                            "grants",
                            "locked",
                            "trashed",
                            "purging"),
            DataCollection.class,
            DataCollection::id);

    public static DataCollection rootOf(Space space, String creator, Instant now) {
        String id = space.rootId();
        return new DataCollection(
                id,
                1,
                space,
                creator,
                now,
                now,
                space.name(),
                null,
                Space.ROOT_ALIAS,
                List.of(),
                null,
                List.of(id),
                null,
                null,
                List.of(),
                false,
                null,
                false);
    }

    public DataCollection newChild(Labels labels, String by, Instant now) {
        String childId = Kind.COLLECTION.newId();
        return new DataCollection(
                childId,
                1,
                owner,
                by,
                now,
                now,
                labels.title(),
                labels.description(),
                labels.alias(),
                labels.tags(),
                id,
                Stream.concat(path.stream(), Stream.of(childId)).toList(),
                null,
                null,
                List.of(),
                false,
                null,
                false);
    }

    @Override
    public Kind kind() {
        return Kind.COLLECTION;
    }

    @Override
    public List<String> containers() {
        return parent == null ? List.of() : List.of(parent);
    }

    public CollectionBuilder toBuilder() {
        return new CollectionBuilder(this);
    }
}
