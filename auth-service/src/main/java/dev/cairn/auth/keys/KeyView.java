package dev.cairn.auth.keys;

import dev.cairn.platform.identity.Scope;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A key as the API shows one.
 *
 * @param key the secret, only in the answer that made it
 * @param lastUsed exact to a minute
 */
public record KeyView(
        String id,
        @Nullable String key,
        String name,
        String user,
        List<Scope> scopes,
        Instant created,
        @Nullable Instant expiresAt,
        @Nullable Instant lastUsed) {
    static KeyView of(ApiKey key) {

        return new KeyView(
                key.id(),
                null,
                key.name(),
                key.user(),
                key.scope().included(),
                key.created(),
                key.expiresAt(),
                key.lastUsed());
    }

    KeyView showing(String secret) {
        return new KeyView(id, secret, name, user, scopes, created, expiresAt, lastUsed);
    }

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return id;
    }
}
