package dev.cairn.auth;

import dev.cairn.auth.keys.AdminKey;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;

/** What must be in the store before the first request. */
final class AuthStartup {
    void prepare(@Observes StartupEvent start, AuthSettings settings, AdminKey adminKey) {
        settings.adminKey().ifPresent(adminKey::install);
    }
}
