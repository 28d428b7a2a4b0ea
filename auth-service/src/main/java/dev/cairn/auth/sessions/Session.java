package dev.cairn.auth.sessions;

import dev.cairn.auth.oauth.Client;
import dev.cairn.platform.identity.Scope;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A session as stored.
 *
 * @param client none for a browser's own session, whose secret is its cookie
 * @param browser the browser's session that this one of the web interface stands and falls with
 */
public record Session(
        String id,
        String user,
        @Nullable Client client,
        Scope scope,
        @Nullable String browser,
        String secretHash,
        Instant created,
        Instant lastUsed,
        Instant expiresAt) {
    public static final Table TABLE =
            Table.named("sessions").orderedBy("created", "expiresAt").searchableBy("user", "browser");
    static final Repository<Session> REPOSITORY = new Repository<>(TABLE, Session.class, Session::id);

    Session renewed(SessionSecret secret, Instant now, Instant until) {
        return new Session(id, user, client, scope, browser, secret.hash(), created, now, until);
    }

    String clientId() {
        return client == null ? "browser" : client.id();
    }
}
