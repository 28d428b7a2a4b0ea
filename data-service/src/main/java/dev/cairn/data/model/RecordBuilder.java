package dev.cairn.data.model;

import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.Violation;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a {@link DataRecord} that differs from another. */
public final class RecordBuilder {
    private final DataRecord base;
    private long revision;
    private Space owner;
    private Instant updated;
    private String updatedBy;
    private Action action;
    private Labels labels;
    private List<String> collections;
    private List<String> formerCollections;
    private @Nullable String schema;
    private boolean enforce;
    private boolean valid;
    private List<Violation> errors;
    private List<Link> links;
    private List<Grant> grants;
    private boolean locked;
    private @Nullable Boolean warned;
    private @Nullable Trashed trashed;
    private long size;
    private @Nullable FileTally files;
    private JsonText md;

    RecordBuilder(DataRecord base) {
        this.base = base;
        revision = base.revision();
        owner = base.owner();
        updated = base.updated();
        updatedBy = base.updatedBy();
        action = base.action();
        labels = new Labels(base.title(), base.description(), base.alias(), base.tags());
        collections = base.collections();
        formerCollections = base.formerCollections();
        schema = base.schema();
        enforce = base.enforce();
        valid = base.valid();
        errors = base.errors();
        links = base.links();
        grants = base.grants();
        locked = base.locked();
        warned = base.warned();
        trashed = base.trashed();
        size = base.size();
        files = base.files();
        md = base.md();
    }

    public RecordBuilder nextRevision(Action action, String by, Instant at) {
        this.revision = base.revision() + 1;
        this.action = action;
        this.updatedBy = by;
        this.updated = at;
        return this;
    }

    public RecordBuilder labels(Labels labels) {
        this.labels = labels;
        return this;
    }

    public RecordBuilder withoutAlias() {
        return labels(new Labels(labels.title(), labels.description(), null, labels.tags()));
    }

    public RecordBuilder owner(Space owner) {
        this.owner = owner;
        return this;
    }

    public RecordBuilder collections(List<String> collections) {
        this.collections = collections.stream().distinct().toList();
        return this;
    }

    public RecordBuilder formerCollections(List<String> formerCollections) {
        this.formerCollections = formerCollections;
        return this;
    }

    public RecordBuilder metadata(JsonText md, @Nullable String schema, boolean enforce) {
        this.md = md;
        this.schema = schema;
        this.enforce = enforce;
        return this;
    }

    public RecordBuilder verdict(@Nullable String schema, boolean valid, List<Violation> errors) {
        this.schema = schema;
        this.valid = valid;
        this.errors = errors;
        return this;
    }

    public RecordBuilder links(List<Link> links) {
        this.links = links;
        return this;
    }

    public RecordBuilder grants(List<Grant> grants) {
        this.grants = grants;
        return this;
    }

    public RecordBuilder locked(boolean locked) {
        this.locked = locked;
        return this;
    }

    public RecordBuilder warned() {
        this.warned = true;
        return this;
    }

    public RecordBuilder trashed(@Nullable Trashed trashed) {
        this.trashed = trashed;
        return this;
    }

    public RecordBuilder files(long size, FileTally files) {
        this.size = size;
        this.files = files;
        return this;
    }

    public DataRecord build() {
        return new DataRecord(
                base.id(),
                revision,
                owner,
                base.creator(),
                base.created(),
                updated,
                updatedBy,
                action,
                labels.title(),
                labels.description(),
                labels.alias(),
                labels.tags(),
                collections,
                formerCollections,
                schema,
                enforce,
                valid,
                errors,
                links,
                grants,
                locked,
                warned,
                trashed,
                size,
                files,
                md);
    }
}
