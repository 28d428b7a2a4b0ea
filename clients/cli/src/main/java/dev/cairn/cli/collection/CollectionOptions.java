package dev.cairn.cli.collection;

import dev.cairn.cli.command.RequestFields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What can be set on a collection, apart from its title. */
final class CollectionOptions {
    @Option(names = "--alias", paramLabel = "NAME", description = "A short name to use in place of the id.")
    private @Nullable String alias;

    @Option(names = "--parent", paramLabel = "REF", description = "The collection that holds it.")
    private @Nullable String parent;

    @Option(names = "--description", paramLabel = "TEXT", description = "What it is for.")
    private @Nullable String description;

    @Option(names = "--tag", paramLabel = "TAG", description = "Repeatable.")
    private List<String> tags = new ArrayList<>();

    @Option(names = "--require-schema", paramLabel = "ID", description = "Every record inside must be valid under it.")
    private @Nullable String requiredSchema;

    @Option(
            names = "--topic",
            paramLabel = "TOPIC",
            description = "Publish it: anyone may read it, without signing in.")
    private @Nullable String topic;

    RequestFields given() {
        return new RequestFields()
                .with("alias", alias)
                .with("parent", parent)
                .with("description", description)
                .with("tags", tags)
                .with("requiredSchema", requiredSchema)
                .with("topic", topic);
    }
}
