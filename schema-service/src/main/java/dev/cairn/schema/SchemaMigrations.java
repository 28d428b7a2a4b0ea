package dev.cairn.schema;

import dev.cairn.store.Table;
import dev.cairn.store.migration.Migration;
import java.util.List;

/** The history of the schema service's store. Only ever add to the end: a released migration is never edited. */
final class SchemaMigrations {
    static final List<Migration> ALL = List.of(
            Migration.defining(
                    "schemas",
                    Table.named("receipts").orderedBy("created"),
                    Table.named("schema_names"),
                    Table.named("schema_versions")
                            .orderedBy("name", "created", "updated")
                            .searchableBy("version", "owner", "published", "content", "claim", "deprecated")
                            .withTextIn("name", "description"),
                    Table.named("schema_definitions")),
            Migration.defining("engine marks", Table.named("engine_marks").orderedBy("until")));

    private SchemaMigrations() {}
}
