package dev.cairn.data.sharing.collections;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a collection that users write. */
public record CollectionFields(
        String title,
        @Nullable String description,
        @Nullable String alias,
        @Nullable List<String> tags,
        @Nullable String parent,
        @Nullable String requiredSchema,
        @Nullable String topic) {}
