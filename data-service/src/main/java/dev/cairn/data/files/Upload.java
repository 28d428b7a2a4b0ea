package dev.cairn.data.files;

import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.Space;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A file on its way in. Its id is also that of its content.
 *
 * @param length null for a PUT that does not state one
 * @param offset how many bytes are safely stored
 * @param reserved bytes held of the quota of {@code space}
 * @param sha256 what the sender says that it will be
 * @param metadata the {@code Upload-Metadata} of a tus upload; null for a PUT, which cannot be resumed
 * @param finished it has become a file, and is kept only so that a client that missed the answer can find that out
 */
public record Upload(
        String id,
        String user,
        String record,
        FilePath path,
        Space space,
        @Nullable Long length,
        long offset,
        long reserved,
        @Nullable String sha256,
        @Nullable String metadata,
        boolean finished,
        Instant expires) {

    public static final Repository<Upload> ALL = new Repository<>(
            Table.named("uploads").orderedBy("expires").searchableBy("user", "record", "finished", "metadata"),
            Upload.class,
            Upload::id);

    boolean isResumable() {
        return metadata != null;
    }

    long remaining() {
        return length == null ? Long.MAX_VALUE : length - offset;
    }

    Upload advancedTo(long reached, Instant until) {
        return new Upload(
                id,
                user,
                record,
                path,
                space,
                length,
                reached,
                Math.max(reserved, reached),
                sha256,
                metadata,
                false,
                until);
    }

    Upload finishedAt(long size) {
        return new Upload(id, user, record, path, space, size, size, 0, sha256, metadata, true, expires);
    }
}
