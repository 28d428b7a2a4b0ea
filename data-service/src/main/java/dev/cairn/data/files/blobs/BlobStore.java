package dev.cairn.data.files.blobs;

import java.io.InputStream;
import java.util.Optional;

/**
 * Blobs that are written once, under keys that are never used again, so that replicas need no locks. Any method may
 * throw a {@link dev.cairn.platform.errors.Refusal}: unavailable, or out of space. Keep it this small.
 */
public interface BlobStore {
    /** Stores all of the stream and gives its length. Once this returns the blob is durable; if not, delete it. */
    long write(String key, InputStream content);

    /** From an offset inside the blob to its end; empty if there is no such blob. Closing early costs little. */
    Optional<InputStream> read(String key, long offset);

    /** Does nothing if there is no such blob. */
    void delete(String key);

    /** Refuses now what is sure not to fit. */
    default void requireRoomFor(long bytes) {}
}
