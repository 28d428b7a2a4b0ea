package dev.cairn.schema;

import dev.cairn.platform.ServiceLayout;
import dev.cairn.platform.idempotency.Receipt;
import dev.cairn.schema.catalogue.Tables;
import dev.cairn.schema.engines.RemoteCopies;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** What the platform needs to know of this service. */
public final class SchemaBeans {
    public static final ServiceLayout LAYOUT = new ServiceLayout(
            "schema",
            SchemaMigrations.ALL,
            List.of(
                    Receipt.TABLE,
                    Tables.NAMES.table(),
                    Tables.VERSIONS.table(),
                    Tables.DEFINITIONS.table(),
                    RemoteCopies.MARKS.table()));

    @Produces
    @Singleton
    ServiceLayout layout() {
        return LAYOUT;
    }
}
