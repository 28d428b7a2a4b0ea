package dev.cairn.auth.sessions;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.auth.users.Users;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds and ends sessions. */
@Singleton
public final class Sessions {
    private final Store store;
    private final Users users;
    private final Clock clock;

    public Sessions(Store store, Users users, Clock clock) {
        this.users = users;
        this.store = store;
        this.clock = clock;
    }

    /** Empty if it has ended or expired. */
    public Optional<Session> live(String id) {
        return live(store, id).map(Stored::value);
    }

    public Optional<Session> ofCookie(String cookie) {
        return SessionSecret.parse(cookie)
                .flatMap(secret -> live(secret.sessionId()).filter(secret::isCurrentFor))
                .filter(session -> session.client() == null);
    }

    /** The session that the refresh token belongs or once belonged to. */
    public Optional<Session> ofRefreshToken(String token) {
        return SessionSecret.parse(token).flatMap(secret -> live(secret.sessionId()));
    }

    /** Newest first. */
    public Page<SessionView> list(Caller caller, @Nullable String user, Paging paging) {

        Filter filter = Filter.and(Path.of("user").is(ownerFor(caller, user)), Filter.not(expired()));
        return Session.REPOSITORY
                .find(store, paging.over(filter, Sort.descending("created")))
                .map(stored -> SessionView.of(stored.value()));
    }

    public void revoke(Caller caller, String id) {
        Session session = live(id).filter(found -> mayManage(caller, found.user()))
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("There is no session with that id."));
        end(session, caller.name(), "revoked");
    }

    public SignedOut revokeAll(Caller caller, @Nullable String user) {
        String owner = ownerFor(caller, user);
        Session.REPOSITORY.deleteMatching(store, Path.of("user").is(owner));
        AuditLog.write(caller.name(), "sessions.ended", Map.of("user", owner));
        return new SignedOut(owner);
    }

    /** A browser and the web interface in it are signed out together, whichever of them is named. */
    public void end(Session session, String actor, String reason) {
        String root = requireNonNullElse(session.browser(), session.id());
        Session.REPOSITORY.deleteMatching(
                store, Filter.or(Filter.keyIn(List.of(root)), Path.of("browser").is(root)));
        AuditLog.write(
                actor, "session.ended", Map.of("user", session.user(), "session", session.id(), "reason", reason));
    }

    public void forgetExpired() {
        Session.REPOSITORY.deleteMatching(store, expired());
    }

    Optional<Stored<Session>> live(Documents in, String id) {
        if (!SessionSecret.isSessionId(id)) {
            return Optional.empty();
        }
        return Session.REPOSITORY.get(in, id).filter(stored -> {
            Session session = stored.value();
            return session.expiresAt().isAfter(clock.instant())
                    && (session.browser() == null || live(in, session.browser()).isPresent());
        });
    }

    private String ownerFor(Caller caller, @Nullable String user) {
        String owner = requireNonNullElse(user, caller.name());
        if (!mayManage(caller, owner)) {
            throw ErrorCode.FORBIDDEN.because(
                    "Only an admin, with the admin scope, may manage another user's sessions.");
        }
        return users.view(owner).name();
    }

    private Filter expired() {
        return Path.of("expiresAt").isBefore(clock.instant());
    }

    private static boolean mayManage(Caller caller, String user) {
        return caller.admin() || caller.name().equals(user);
    }
}
