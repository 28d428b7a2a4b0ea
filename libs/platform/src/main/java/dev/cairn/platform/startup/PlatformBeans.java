package dev.cairn.platform.startup;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cairn.json.Json;
import dev.cairn.platform.CountedEvent;
import dev.cairn.platform.ServiceLayout;
import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.platform.operations.TimedStore;
import dev.cairn.store.Store;
import dev.cairn.store.open.Stores;
import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.vertx.VertxOptionsCustomizer;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;

/** The objects that every service shares. A missing setting stops the start, and is named. */
final class PlatformBeans {
    @Produces
    @Singleton
    @Startup
    Store store(ServiceSettings settings, ServiceLayout layout) {
        String url = settings.storeUrl()
                .orElseThrow(() -> new ConfigurationException("Set CAIRN_STORE_URL to the address of the store"));
        Store store = Stores.open(url, layout.name());
        layout.applyTo(store);
        return new TimedStore(store);
    }

    /** Has the main thread open the store. The gRPC server would be the first to ask, and migrate on an event loop. */
    @Produces
    @Singleton
    @Unremovable
    VertxOptionsCustomizer storeBeforeEventLoops(Store store) {
        return options -> {};
    }

    void publishCounters(@Observes StartupEvent start) {
        CountedEvent.publishZeros();
    }

    void close(@Disposes Store store) {
        store.close();
    }

    @Produces
    @Singleton
    @Startup
    ServiceCredential serviceCredential(ServiceSettings settings) {
        if (!settings.local()) {
            settings.serviceSecret().ifPresent(secret -> DevelopmentSecrets.refuse("CAIRN_SERVICE_SECRET", secret));
        }
        return settings.serviceSecret()
                .filter(secret -> secret.length() >= ServiceCredential.MIN_LENGTH)
                .map(ServiceCredential::new)
                .orElseThrow(() -> new ConfigurationException("Set CAIRN_SERVICE_SECRET to a random value of at least "
                        + ServiceCredential.MIN_LENGTH + " characters, the same for all three services"));
    }

    /** Ticks at the precision with which times are stored, so that a time equals itself after a round trip. */
    @Produces
    @Singleton
    Clock clock() {
        // On Java 17, millis() of a Clock.tick finer than a millisecond divides by zero.
        InstantSource microseconds = () -> Instant.now().truncatedTo(ChronoUnit.MICROS);
        return microseconds.withZone(ZoneOffset.UTC);
    }

    @Produces
    @Singleton
    ObjectMapper mapper() {
        return Json.mapper();
    }
}
