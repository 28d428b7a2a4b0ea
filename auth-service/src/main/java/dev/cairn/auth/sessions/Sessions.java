/** Finds and ends sessions. */
@Singleton
public final class Sessions {
    private final Store store;
    private final Clock clock;

    public Sessions(Store store, Clock clock) {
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
        String owner = requireNonNullElse(user, caller.name());
        if (!mayManage(caller, owner)) {
            throw ErrorCode.FORBIDDEN.because("Only an admin, with the admin scope, may see another user's sessions.");
        }
        Filter filter = Filter.and(Path.of("user").is(owner), Filter.not(expired()));
        return Session.REPOSITORY
                .find(store, paging.over(filter, Sort.descending("created")))
                .map(stored -> SessionView.of(stored.value()));
    }

    public void revoke(Caller caller, String id) {
        Session session = live(id).filter(found -> mayManage(caller, found.user()))
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("There is no session with that id."));
        end(session, caller.name(), "revoked");
    }

    /** A browser and the web interface in it are signed out together, whichever of them is named. */
    public void end(Session session, String actor, String reason) {
        String root = requireNonNullElse(session.browser(), session.id());
        Session.REPOSITORY.deleteMatching(store, Filter.or(Filter.keyIn(List.of(root)), Path.of("browser").is(root)));
        AuditLog.write(actor, "session.ended", Map.of("user", session.user(), "session", session.id(), "reason", reason));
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

    private Filter expired() {
        return Path.of("expiresAt").isBefore(clock.instant());
    }

    private static boolean mayManage(Caller caller, String user) {
        return caller.admin() || caller.name().equals(user);
    }
}
