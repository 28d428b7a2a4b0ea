package dev.cairn.auth;

import dev.cairn.auth.keys.ApiKey;
import dev.cairn.auth.users.User;
import dev.cairn.platform.ServiceLayout;
import dev.cairn.platform.idempotency.Receipt;
import dev.cairn.store.migration.Migration;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** What the auth service keeps in its store. */
public final class AuthLayout {
    public static final List<Migration> MIGRATIONS =
            List.of(Migration.defining("users-and-keys", Receipt.TABLE, User.TABLE, ApiKey.TABLE));

    @Produces
    @Singleton
    ServiceLayout layout() {
        return new ServiceLayout("auth", MIGRATIONS);
    }
}
