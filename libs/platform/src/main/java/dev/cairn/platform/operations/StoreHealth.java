package dev.cairn.platform.operations;

import dev.cairn.platform.CountedEvent;
import dev.cairn.store.Store;
import dev.cairn.store.StoreUnavailableException;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** A service is ready while its own store answers. It stays ready without the others, as much still works. */
@Readiness
@Singleton
final class StoreHealth implements HealthCheck {
    private final Store store;

    StoreHealth(Store store) {
        this.store = store;
    }

    @Override
    public HealthCheckResponse call() {
        try {
            store.tables();
            return HealthCheckResponse.up("store");
        } catch (StoreUnavailableException e) {
            CountedEvent.STORE_UNAVAILABLE.count();
            return HealthCheckResponse.named("store")
                    .down()
                    .withData("cause", e.getMessage())
                    .build();
        }
    }
}
