package dev.cairn.schema;

import dev.cairn.platform.ServiceLayout;
import dev.cairn.platform.idempotency.Receipt;
import dev.cairn.schema.catalogue.Tables;
import dev.cairn.schema.engines.RemoteCopies;
import dev.cairn.store.migration.Migration;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** What the platform needs to know of this service. */
public final class SchemaBeans {
    public static final List<Migration> MIGRATIONS = List.of(
            Migration.defining(
                    "schemas",
                    Receipt.TABLE,
                    Tables.NAMES.table(),
                    Tables.VERSIONS.table(),
                    Tables.DEFINITIONS.table()),
            Migration.defining("engine marks", RemoteCopies.MARKS.table()));

    @Produces
    @Singleton
    ServiceLayout layout() {
        return new ServiceLayout("schema", MIGRATIONS);
    }
}
