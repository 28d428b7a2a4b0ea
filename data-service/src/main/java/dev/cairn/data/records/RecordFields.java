package dev.cairn.data.records;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.model.Labels;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a record that users write. */
public record RecordFields(
        String title,
        @Nullable String description,
        @Nullable String alias,
        @Nullable List<String> tags,
        @Nullable String collection,
        @Nullable String schema,
        @Nullable Boolean enforce,
        @Nullable JsonText metadata,
        @Nullable List<NewLink> links) {

    /** Fills in all but the collection and the links, which need looking up. */
    RecordBuilder onto(RecordBuilder record, Limits limits) {
        return record.labels(Labels.of(title, description, alias, tags).checked(limits))
                .metadata(checkedMetadata(limits), schema, requireNonNullElse(enforce, true));
    }

    List<NewLink> linksOrNone() {
        return requireNonNullElse(links, List.of());
    }

    private JsonText checkedMetadata(Limits limits) {
        JsonText given = requireNonNullElse(metadata, JsonText.EMPTY_OBJECT);
        if (!given.isObject()) {
            throw ErrorCode.MALFORMED.because("Metadata must be a JSON object.").at("/metadata");
        }
        if (given.size() > limits.metadataBytes()) {
            throw ErrorCode.TOO_LARGE
                    .because("The metadata is larger than %,d bytes. Keep bulk data in files.", limits.metadataBytes())
                    .at("/metadata");
        }
        if (given.depth() > limits.metadataDepth()) {
            throw ErrorCode.TOO_LARGE
                    .because("The metadata is nested more than %d levels deep.", limits.metadataDepth())
                    .at("/metadata");
        }
        return given;
    }
}
