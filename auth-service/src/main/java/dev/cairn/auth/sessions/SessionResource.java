@Path("/v1/auth/sessions")
@Tag(name = "Sign-in")
public final class SessionResource {
    private final Sessions sessions;
    private final CurrentRequest request;

    SessionResource(Sessions sessions, CurrentRequest request) {
        this.sessions = sessions;
        this.request = request;
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "List where you are signed in or, as an admin, where another user is")
    public Page<SessionView> listSessions(@RestQuery @Nullable String user, @BeanParam PagingParameters page) {
        return sessions.list(request.caller(), user, page.paging());
    }

    @DELETE
    @Path("/{id}")
    @Access(Rule.WRITE)
    @Operation(summary = "End a session; every service refuses its tokens within five seconds")
    public void revokeSession(String id) {
        sessions.revoke(request.caller(), id);
    }
}
