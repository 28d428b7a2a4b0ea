package dev.cairn.auth.startup;

import dev.cairn.auth.PublicUrl;
import dev.cairn.auth.codeflow.AuthorizationCodes;
import dev.cairn.auth.device.DeviceRequest;
import dev.cairn.auth.device.Guesses;
import dev.cairn.auth.keys.ApiKey;
import dev.cairn.auth.links.SignInLinks;
import dev.cairn.auth.sessions.Session;
import dev.cairn.auth.tokens.SigningKeys;
import dev.cairn.auth.users.Enrolment;
import dev.cairn.auth.users.User;
import dev.cairn.platform.ServiceLayout;
import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.idempotency.Receipt;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** What the auth service keeps in its store, and where it is reached. */
public final class AuthLayout {
    public static final ServiceLayout LAYOUT = new ServiceLayout(
            "auth",
            AuthMigrations.ALL,
            List.of(
                    Receipt.TABLE,
                    User.TABLE,
                    ApiKey.TABLE,
                    Enrolment.TABLE,
                    SigningKeys.TABLE,
                    Session.TABLE,
                    DeviceRequest.TABLE,
                    Guesses.TABLE,
                    SignInLinks.TABLE,
                    AuthorizationCodes.TABLE));

    @Produces
    @Singleton
    ServiceLayout layout() {
        return LAYOUT;
    }

    @Produces
    @Singleton
    PublicUrl publicUrl(ServiceSettings settings) {
        return PublicUrl.of(settings.publicUrl());
    }
}
