package dev.cairn.data;

import dev.cairn.platform.ServiceLayout;
import dev.cairn.platform.idempotency.Receipt;
import dev.cairn.store.migration.Migration;
import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Lets the service start before it has tables of its own. Any other layout takes its place. */
public final class EmptyLayout {
    @Produces
    @Singleton
    @DefaultBean
    ServiceLayout layout() {
        return new ServiceLayout("data", List.of(Migration.defining("receipts", Receipt.TABLE)));
    }
}
