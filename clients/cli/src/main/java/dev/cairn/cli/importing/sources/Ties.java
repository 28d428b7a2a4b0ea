package dev.cairn.cli.importing.sources;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a record belongs with, named by the ids that things had where they came from.
 *
 * @param collections the first is its home
 */
public record Ties(@Nullable String formerId, List<String> collections, List<Link> links, List<Attachment> files) {
    public static final Ties NONE = new Ties(null, List.of(), List.of(), List.of());

    /** {@code fallback} is the ref to try on the server if the target is not part of the import. */
    public record Link(String type, String target, String fallback) {}

    /** A file whose content is at {@code local} or stays at {@code uri}. With neither, its content is missing. */
    public record Attachment(
            String path,
            @Nullable String local,
            @Nullable String uri,
            @Nullable Long size,
            @Nullable String sha256) {}

    /** Whether anything is left to do once the record is stored in its home. */
    public boolean needFollowUp() {
        return collections.size() > 1 || !links.isEmpty() || !files.isEmpty();
    }
}
