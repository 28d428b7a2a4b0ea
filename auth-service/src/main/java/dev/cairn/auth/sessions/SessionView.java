package dev.cairn.auth.sessions;

import java.time.Instant;

/**
 * A session as the API shows one.
 *
 * @param client {@code cairn-cli}, {@code cairn-web} or {@code browser}
 * @param lastUsed when it was last refreshed
 */
public record SessionView(String id, String user, String client, Instant created, Instant lastUsed, Instant expiresAt) {
    static SessionView of(Session session) {
        return new SessionView(
                session.id(),
                session.user(),
                session.clientId(),
                session.created(),
                session.lastUsed(),
                session.expiresAt());
    }
}
