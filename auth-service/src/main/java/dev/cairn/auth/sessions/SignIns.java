package dev.cairn.auth.sessions;

import dev.cairn.auth.Lifetimes;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.oauth.OAuthException;
import dev.cairn.auth.oauth.Scopes;
import dev.cairn.auth.tokens.AccessTokens;
import dev.cairn.auth.users.User;
import dev.cairn.auth.users.Users;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts sessions for people who have shown who they are, and keeps them going. */
@Singleton
public final class SignIns {
    /**
     * Leave to start a client's session.
     *
     * @param method how the person was recognised, for the audit log
     * @param browser the session of the browser in which the web interface runs
     */
    public record Approval(
            String user,
            Client client,
            Scope scope,
            String method,
            @Nullable Session browser) {}

    private final Store store;
    private final Sessions sessions;
    private final Users users;
    private final AccessTokens accessTokens;
    private final Lifetimes lifetimes;
    private final Clock clock;

    public SignIns(
            Store store, Sessions sessions, Users users, AccessTokens accessTokens, Lifetimes lifetimes, Clock clock) {
        this.store = store;
        this.sessions = sessions;
        this.users = users;
        this.accessTokens = accessTokens;
        this.lifetimes = lifetimes;
        this.clock = clock;
    }

    public Tokens start(Approval approval) {
        Session browser = approval.browser();
        SessionSecret secret = SessionSecret.first();
        Instant now = clock.instant();
        Session session = new Session(
                secret.sessionId(),
                approval.user(),
                approval.client(),
                approval.scope(),
                browser == null ? null : browser.id(),
                secret.hash(),
                now,
                now,
                browser == null ? now.plus(lifetimes.idleSession()) : browser.expiresAt());
        Tokens tokens = tokens(session, approval.client(), secret);
        open(session, approval.method());
        return tokens;
    }

    /** Returns the browser's cookie. */
    public String startInBrowser(User user, String method) {
        SessionSecret secret = SessionSecret.first();
        Instant now = clock.instant();
        Instant until = now.plus(lifetimes.browserSession());
        open(
                new Session(secret.sessionId(), user.name(), null, Scope.ADMIN, null, secret.hash(), now, now, until),
                method);
        return secret.text();
    }

    /** A refresh token works once. A second use means that two parties hold it, so the session ends for both. */
    public Tokens refresh(String refreshToken, Client client) {
        SessionSecret secret = SessionSecret.parse(refreshToken).orElseThrow(SignIns::ended);
        Session session = sessions.live(secret.sessionId())
                .filter(found -> found.client() == client)
                .orElseThrow(SignIns::ended);
        SessionSecret next = secret.next();
        // Made first, so that a failure here does not spend the refresh token.
        Tokens tokens = tokens(session, client, next);
        if (!store.transaction(transaction -> rotate(transaction, secret, next))) {
            sessions.end(session, session.user(), "refresh token reused");
            throw OAuthError.INVALID_GRANT.because(
                    "The refresh token was used before, so its session has ended. Sign in again.");
        }
        return tokens;
    }

    private boolean rotate(Documents transaction, SessionSecret secret, SessionSecret next) {
        Stored<Session> stored = sessions.live(transaction, secret.sessionId()).orElseThrow(SignIns::ended);
        Session session = stored.value();
        if (!secret.isCurrentFor(session)) {
            return false;
        }
        Instant now = clock.instant();
        Instant until = session.browser() == null ? now.plus(lifetimes.idleSession()) : session.expiresAt();
        Session.REPOSITORY.replace(transaction, stored, session.renewed(next, now, until));
        return true;
    }

    private void open(Session session, String method) {
        Session.REPOSITORY.insert(store, session);
        AuditLog.write(
                session.user(),
                "session.started",
                Map.of(
                        "user",
                        session.user(),
                        "session",
                        session.id(),
                        "client",
                        session.clientId(),
                        "method",
                        method));
    }

    private Tokens tokens(Session session, Client client, SessionSecret secret) {
        User user = users.active(session.user())
                .orElseThrow(() -> OAuthError.INVALID_GRANT.because("The account is disabled. Ask an admin."));
        Scope scope = user.limit(session.scope());
        return new Tokens(
                accessTokens.issue(user.name(), session.id(), client, scope),
                "Bearer",
                Tokens.ACCESS_TOKEN_TYPE,
                lifetimes.accessToken().toSeconds(),
                secret.text(),
                Scopes.spell(scope));
    }

    private static OAuthException ended() {
        return OAuthError.INVALID_GRANT.because("The session has ended, or is another client's. Sign in again.");
    }
}
