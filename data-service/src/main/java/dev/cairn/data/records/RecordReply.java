package dev.cairn.data.records;

import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Link;
import dev.cairn.data.records.lineage.Warnings;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.Violation;
import dev.cairn.platform.http.Revisioned;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A record as the API shows it.
 *
 * @param collection its home, which is the first of its collections
 * @param warnings open warnings and errors on it and on its sources; only when it is read by itself
 */
public record RecordReply(
        String id,
        long revision,
        String title,
        @Nullable String description,
        @Nullable String alias,
        List<String> tags,
        String collection,
        List<String> collections,
        String owner,
        String creator,
        Instant created,
        Instant updated,
        @Nullable String schema,
        boolean enforce,
        Validation validation,
        List<Link> links,
        long size,
        boolean locked,
        @Nullable List<Warnings.Warning> warnings,
        JsonText metadata)
        implements Revisioned {

    public record Validation(boolean valid, List<Violation> errors) {}

    public static RecordReply of(DataRecord record) {
        return of(record, List.of());
    }

    static RecordReply of(DataRecord record, List<Warnings.Warning> warnings) {
        return new RecordReply(
                record.id(),
                record.revision(),
                record.title(),
                record.description(),
                record.alias(),
                record.tags(),
                record.collections().get(0),
                record.collections(),
                record.owner().id(),
                record.creator(),
                record.created(),
                record.updated(),
                record.schema(),
                record.enforce(),
                new Validation(record.valid(), record.errors()),
                record.links(),
                record.size(),
                record.locked(),
                warnings.isEmpty() ? null : warnings,
                record.md());
    }
}
