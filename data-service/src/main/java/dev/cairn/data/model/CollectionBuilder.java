package dev.cairn.data.model;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link DataCollection} that differs from another. */
public final class CollectionBuilder {
    private final DataCollection base;
    private long revision;
    private Instant updated;
    private Space owner;
    private Labels labels;
    private List<String> path;
    private @Nullable String requiredSchema;
    private @Nullable String topic;
    private List<Grant> grants;
    private boolean locked;
    private @Nullable Trashed trashed;
    private boolean purging;

    CollectionBuilder(DataCollection base) {
        this.base = base;
        revision = base.revision();
        updated = base.updated();
        owner = base.owner();
        labels = new Labels(base.title(), base.description(), base.alias(), base.tags());
        path = base.path();
        requiredSchema = base.requiredSchema();
        topic = base.topic();
        grants = base.grants();
        locked = base.locked();
        trashed = base.trashed();
        purging = base.purging();
    }

    public CollectionBuilder nextRevision(Instant at) {
        this.revision = base.revision() + 1;
        this.updated = at;
        return this;
    }

    public CollectionBuilder labels(Labels labels) {
        this.labels = labels;
        return this;
    }

    public CollectionBuilder withoutAlias() {
        return labels(new Labels(labels.title(), labels.description(), null, labels.tags()));
    }

    /** Follows the move of {@code top}, which is this collection or one above it, to a new parent. */
    public CollectionBuilder movedWith(String top, DataCollection newParent) {
        List<String> fromTop = path.subList(path.indexOf(top), path.size());
        this.path = Stream.concat(newParent.path().stream(), fromTop.stream()).toList();
        this.owner = newParent.owner();
        return this;
    }

    public CollectionBuilder requiredSchema(@Nullable String requiredSchema) {
        this.requiredSchema = requiredSchema;
        return this;
    }

    public CollectionBuilder topic(@Nullable String topic) {
        this.topic = topic;
        return this;
    }

    public CollectionBuilder grants(List<Grant> grants) {
        this.grants = grants;
        return this;
    }

    public CollectionBuilder locked(boolean locked) {
        this.locked = locked;
        return this;
    }

    public CollectionBuilder trashed(@Nullable Trashed trashed) {
        this.trashed = trashed;
        return this;
    }

    public CollectionBuilder purging() {
        this.purging = true;
        return this;
    }

    public DataCollection build() {
        String parent = path.size() > 1 ? path.get(path.size() - 2) : null;
        return new DataCollection(
                base.id(),
                revision,
                owner,
                base.creator(),
                base.created(),
                updated,
                labels.title(),
                labels.description(),
                labels.alias(),
                labels.tags(),
                parent,
                path,
                requiredSchema,
                topic,
                grants,
                locked,
                trashed,
                purging);
    }
}
