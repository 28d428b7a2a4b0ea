package dev.cairn.auth.sessions;

import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.enterprise.event.Event;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/auth/sessions")
@Tag(name = "Sign-in")
public final class SessionResource {
    private final Sessions sessions;
    private final Event<SignedOut> signedOut;
    private final CurrentRequest request;

    SessionResource(Sessions sessions, Event<SignedOut> signedOut, CurrentRequest request) {
        this.signedOut = signedOut;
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

    @DELETE
    @Access(Rule.WRITE)
    @Operation(summary = "End all your sessions or, as an admin, all of another user's")
    public void revokeSessions(@RestQuery @Nullable String user) {
        signedOut.fire(sessions.revokeAll(request.caller(), user));
    }
}
