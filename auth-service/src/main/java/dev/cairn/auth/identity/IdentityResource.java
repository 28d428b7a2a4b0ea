package dev.cairn.auth.identity;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import dev.cairn.auth.users.Users;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Rule;
import dev.cairn.platform.identity.Scope;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/v1/auth")
@Tag(name = "Sign-in")
public final class IdentityResource {
    /** {@code admin} and {@code scopes} are those of the credential, which may be less than its user's. */
    public record Me(String name, String displayName, boolean admin, List<Scope> scopes) {}

    public record TokenToValidate(String token) {}

    public record TokenValidity(
            boolean active, @Nullable String user, @Nullable Instant expiresAt) {}

    private final Credentials credentials;
    private final Users users;
    private final CurrentRequest request;

    IdentityResource(Credentials credentials, Users users, CurrentRequest request) {
        this.credentials = credentials;
        this.users = users;
        this.request = request;
    }

    @GET
    @Path("/me")
    @Access(Rule.READ)
    @Operation(summary = "Who the caller is")
    public Me me() {
        Caller caller = request.caller();

        return new Me(
                caller.name(),
                users.view(caller.name()).displayName(),
                caller.admin(),
                caller.scope().included());
    }

    /** Open, because it tells the holder of a token no more than using the token would. */
    @POST
    @Path("/validate")
    @Access(Rule.OPEN)
    @Consumes(APPLICATION_JSON)
    @Operation(summary = "Whether an access token or API key works, and whose it is")
    public TokenValidity validateToken(TokenToValidate question) {
        return credentials
                .inspect(question.token())
                .map(credential -> new TokenValidity(true, credential.holder().name(), credential.expiresAt()))
                .orElse(new TokenValidity(false, null, null));
    }
}
