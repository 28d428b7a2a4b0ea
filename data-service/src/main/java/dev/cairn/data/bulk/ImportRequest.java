package dev.cairn.data.bulk;

import dev.cairn.json.JsonText;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Rows to store as records. Without {@code key} or {@code update}, each is a new one.
 *
 * @param records each as {@code POST /v1/records} takes it. One that finds its record is merged into it, after the
 *     JSON Pointers in its {@code remove} have been removed
 * @param collection for the rows that name none, and where a key is looked for
 * @param key a field of the metadata, or {@code title} or {@code alias}. A row changes the record that has its value
 * @param update each row changes the record with its {@code id}, if that still has its {@code revision} or {@code
 *     updated}
 * @param task that of an earlier request, to make one import of both
 */
public record ImportRequest(
        @Schema(type = SchemaType.ARRAY, implementation = JsonText.class)
        JsonText records,

        @Nullable String collection,
        @Nullable String key,
        @Nullable Boolean update,
        @Nullable Boolean dryRun,
        @Nullable String task) {
    boolean matchesById() {
        return Boolean.TRUE.equals(update);
    }

    boolean onlyTries() {
        return Boolean.TRUE.equals(dryRun);
    }
}
