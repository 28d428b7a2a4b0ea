package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a schema is described and who sees it. */
final class ListingOptions {
    @Option(names = "--description", paramLabel = "TEXT", description = "What it is for.")
    private @Nullable String description;

    @Option(
            names = "--public",
            negatable = true,
            description = "Whether every user may see and use it. A new schema is private.")
    private @Nullable Boolean published;

    @Option(names = "--system", negatable = true, description = "For admins: public, and with no owner.")
    private @Nullable Boolean system;

    ObjectNode addTo(ObjectNode fields) {
        Optional.ofNullable(description).ifPresent(value -> fields.put("description", value));
        Optional.ofNullable(published).ifPresent(value -> fields.put("public", value));
        Optional.ofNullable(system).ifPresent(value -> fields.put("system", value));
        return fields;
    }
}
