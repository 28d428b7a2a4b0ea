package dev.cairn.data.model;

import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.Violation;
import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One revision of a record. It is flat because the store and the index search top-level fields, under the names that
 * {@code where} uses. The store indexes only those that a write must look up; searches go to the index.
 *
 * @param revision counts changes that history keeps; the stored document also changes when grants do
 * @param collections all of the record's owner; the first is its home
 * @param formerCollections those that hold it again if they come back from the trash
 * @param warned false if it is known never to have had a warning or an error, so that a read need not look for any
 * @param size bytes in its files, external ones too
 */
public record DataRecord(
        String id,
        long revision,
        Space owner,
        String creator,
        Instant created,
        Instant updated,
        String updatedBy,
        Action action,
        String title,
        @Nullable String description,
        @Nullable String alias,
        List<String> tags,
        List<String> collections,
        List<String> formerCollections,
        @Nullable String schema,
        boolean enforce,
        boolean valid,
        List<Violation> errors,
        List<Link> links,
        List<Grant> grants,
        boolean locked,
        @Nullable Boolean warned,
        @Nullable Trashed trashed,
        long size,
        @Nullable FileTally files,
        JsonText md)
        implements Item {

    public static final GuardedRepository<DataRecord, RecordTransaction> ALL = new GuardedRepository<>(
            Table.named("records").searchableBy("owner", "collections", "formerCollections", "schema", "locked"),
            DataRecord.class,
            DataRecord::id);

    /** A first revision with nothing in it yet. */
    public static DataRecord blank(String creator, Instant now, DataCollection home) {
        return new DataRecord(
                Kind.RECORD.newId(),
                1,
                home.owner(),
                creator,
                now,
                now,
                creator,
                Action.CREATED,
                "",
                null,
                null,
                List.of(),
                List.of(home.id()),
                List.of(),
                null,
                true,
                true,
                List.of(),
                List.of(),
                List.of(),
                false,
                false,
                null,
                0,
                null,
                JsonText.EMPTY_OBJECT);
    }

    @Override
    public Kind kind() {
        return Kind.RECORD;
    }

    @Override
    public List<String> containers() {
        return collections;
    }

    public boolean mayHaveWarnings() {
        return warned == null || warned;
    }

    /** What it takes of its owner's quota. */
    public long storedBytes() {
        return files == null ? 0 : files.storedBytes();
    }

    /** For when many records are held at once, and their metadata is not looked at. */
    public DataRecord withoutMetadata() {
        return toBuilder().metadata(JsonText.EMPTY_OBJECT, schema, enforce).build();
    }

    public RecordBuilder toBuilder() {
        return new RecordBuilder(this);
    }
}
