package dev.cairn.schema.lifecycle;

import dev.cairn.schema.catalogue.Definition;
import org.jspecify.annotations.Nullable;

/** What every request that writes a version may say. */
interface SchemaFields extends Definition.Fields {
    @Nullable
    String description();

    @Nullable
    Boolean published();

    @Nullable
    Boolean system();
}
