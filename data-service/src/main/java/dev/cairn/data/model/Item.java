package dev.cairn.data.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What records and collections have in common: they can be named, shared, locked and thrown away. */
public sealed interface Item permits DataRecord, DataCollection {
    Kind kind();

    String id();

    Space owner();

    String title();

    @Nullable
    String alias();

    Instant updated();

    /** The ids of the collections that hold it directly. */
    List<String> containers();

    List<Grant> grants();

    boolean locked();

    @Nullable
    Trashed trashed();
}
