package dev.cairn.auth.identity;

import dev.cairn.auth.keys.ApiKeys;
import dev.cairn.auth.sessions.Session;
import dev.cairn.auth.sessions.Sessions;
import dev.cairn.auth.tokens.AccessTokens;
import dev.cairn.auth.users.Users;
import dev.cairn.platform.identity.AccessToken;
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
    private final AccessTokens accessTokens;
    private final Sessions sessions;
    private final Users users;

    public Credentials(ApiKeys keys, AccessTokens accessTokens, Sessions sessions, Users users) {
        this.keys = keys;
        this.accessTokens = accessTokens;
        this.sessions = sessions;
        this.users = users;
    }

    @Override
    public Optional<Caller> identify(String token) {
        return inspect(token).map(Credential::holder);
    }

    public Optional<Credential> inspect(String token) {
        if (AccessToken.resembles(token)) {
            return accessTokens
                    .verify(token)
                    .flatMap(verified -> holderOfSession(verified.session(), token)
                            .filter(holder -> holder.name().equals(verified.user()))
                            .map(holder -> new Credential(holder, verified.expiresAt())));
        }
        return keys.use(token)
                .flatMap(key -> users.active(key.user())
                        .map(user -> new Credential(user.holding(token, key.scope()), key.expiresAt())));
    }

    /** Whoever holds a credential may end it. One that is unknown is left at that. */
    public void revoke(String token) {
        keys.revokeBySecret(token);
        Optional<Session> session = AccessToken.resembles(token)
                ? accessTokens.verify(token).map(AccessToken::session).flatMap(sessions::live)
                : sessions.ofRefreshToken(token);
        session.ifPresent(found -> sessions.end(found, found.user(), "signed out"));
    }

    Optional<Caller> holderOfSession(String id, String token) {
        return sessions.live(id)
                .flatMap(session -> users.active(session.user()).map(user -> user.holding(token, session.scope())));
    }
}
