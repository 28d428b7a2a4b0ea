package dev.cairn.auth.startup;

import dev.cairn.auth.keys.AdminKey;
import dev.cairn.auth.provider.Admission;
import dev.cairn.auth.provider.Provider;
import dev.cairn.auth.provider.ProviderSettings;
import dev.cairn.auth.tokens.SigningKeys;
import dev.cairn.auth.users.Users;
import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.startup.DevelopmentSecrets;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.event.Observes;
import java.util.Optional;

/** Checks the settings, and puts in the store what must be there before the first request. */
final class AuthStartup {
    void installAdminKey(
            @Observes StartupEvent start,
            AuthSettings settings,
            ServiceSettings service,
            ProviderSettings provider,
            AdminKey adminKey,
            Users users) {
        Optional<String> key = settings.adminKey();
        if (key.isEmpty() && provider.admins().isEmpty() && users.isEmpty()) {
            throw new ConfigurationException(
                    "Set CAIRN_ADMIN_KEY to 'cairn_' and 43 random base64url characters, or nobody can be admin");
        }
        if (!service.local()) {
            key.ifPresent(secret -> DevelopmentSecrets.refuse("CAIRN_ADMIN_KEY", secret.replaceFirst("^cairn_", "")));
        }
        key.ifPresent(adminKey::install);
    }

    /** Taking the admission makes it now, and with that checks its rules. */
    void prepareSignIn(@Observes StartupEvent start, SigningKeys signingKeys, Provider provider, Admission admission) {
        signingKeys.maintain();
        provider.probe();
    }
}
