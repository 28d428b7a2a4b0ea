package dev.cairn.cli.record;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that creating and updating a record share. */
final class RecordFields {
    @Option(names = "--description", paramLabel = "TEXT", description = "A few sentences about it.")
    private @Nullable String description;

    @Option(names = "--alias", paramLabel = "NAME", description = "A name to use in place of its id.")
    private @Nullable String alias;

    @Option(names = "--tag", paramLabel = "TAG", description = "One of its tags; repeat it to give them all.")
    private List<String> tags = new ArrayList<>();

    @Option(names = "--schema", paramLabel = "ID", description = "The schema of its metadata, as NAME or NAME:VERSION.")
    private @Nullable String schema;

    @Option(
            names = "--enforce",
            negatable = true,
            description = "Refuse metadata that fails the schema (the default), or store it marked as invalid.")
    private @Nullable Boolean enforce;

    /** Only those that were given. An empty value is null, which in a patch removes the field. */
    ObjectNode given() {
        ObjectNode fields = Json.object();
        put(fields, "description", description);
        put(fields, "alias", alias);
        put(fields, "schema", schema);
        if (!tags.isEmpty()) {
            tags.stream().filter(tag -> !tag.isEmpty()).forEach(fields.putArray("tags")::add);
        }
        return enforce == null ? fields : fields.put("enforce", enforce);
    }

    private static void put(ObjectNode fields, String name, @Nullable String value) {
        if (value != null) {
            fields.put(name, value.isEmpty() ? null : value);
        }
    }
}
