package dev.cairn.auth.identity;

import dev.cairn.auth.keys.ApiKeys;
import dev.cairn.auth.users.Users;
import dev.cairn.platform.identity.Authenticator;
import dev.cairn.platform.identity.Caller;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recognises every kind of credential. It asks the store each time, so a revocation holds here at once. */
@Singleton
public final class Credentials implements Authenticator {
    public record Credential(Caller holder, @Nullable Instant expiresAt) {}

    private final ApiKeys keys;
    private final Users users;

    public Credentials(ApiKeys keys, Users users) {
        this.keys = keys;
        this.users = users;
    }

    @Override
    public Optional<Caller> identify(String token) {
        return inspect(token).map(Credential::holder);
    }

    public Optional<Credential> inspect(String token) {
        return keys.use(token)
                .flatMap(key -> users.active(key.user())
                        .map(user -> new Credential(user.holding(token, key.scope()), key.expiresAt())));
    }
}
