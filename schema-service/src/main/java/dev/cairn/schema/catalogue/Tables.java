package dev.cairn.schema.catalogue;

import dev.cairn.store.Repository;
import dev.cairn.store.Table;

/** The stored formats. */
public final class Tables {
    /** The versions of a name run without a gap from the first to the latest. Whoever changes that run writes this. */
    public record Name(String name, int first, int latest) {}

    public record StoredDefinition(SchemaId id, String fingerprint, Definition definition) {}

    public static final Repository<Name> NAMES = new Repository<>(Table.named("schema_names"), Name.class, Name::name);

    public static final Repository<SchemaVersion> VERSIONS = new Repository<>(
            Table.named("schema_versions")
                    .orderedBy("name", "created", "updated")
                    .searchableBy("version", "owner", "published", "content", "claim", "deprecated")
                    .withTextIn("name", "description"),
            SchemaVersion.class,
            version -> version.id().toString());

    public static final Repository<StoredDefinition> DEFINITIONS = new Repository<>(
            Table.named("schema_definitions"),
            StoredDefinition.class,
            stored -> stored.id().toString());

    private Tables() {}
}
