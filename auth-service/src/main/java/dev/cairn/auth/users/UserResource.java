package dev.cairn.auth.users;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import dev.cairn.auth.users.Users.NewUser;
import dev.cairn.auth.users.Users.UserChange;
import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.http.openapi.TakesIfMatch;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/v1/auth/users")
@Tag(name = "Users")
public final class UserResource {
    private final Users users;
    private final CurrentRequest request;

    UserResource(Users users, CurrentRequest request) {
        this.users = users;
        this.request = request;
    }

    @POST
    @Access(Rule.ADMIN)
    @Answers(201)
    @TakesIdempotencyKey
    @Consumes(APPLICATION_JSON)
    @Operation(summary = "Make a local account, for a person or an instrument")
    public RestResponse<UserView> createUser(NewUser user) {
        UserView created = users.create(request.caller(), user, request.idempotency(user));
        return Created.at("/v1/auth/users/" + created.name(), created);
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "Find users by the start of their name, or by words of their display name")
    public Page<UserView> searchUsers(@RestQuery @Nullable String text, @BeanParam PagingParameters page) {
        return users.search(text, page.paging());
    }

    @GET
    @Path("/{name}")
    @Access(Rule.READ)
    @Operation(summary = "Read a user")
    public UserView getUser(String name) {
        return users.view(name);
    }

    @PATCH
    @Path("/{name}")
    @Access(Rule.ADMIN)
    @TakesIfMatch
    @Consumes({"application/merge-patch+json", APPLICATION_JSON})
    @Operation(summary = "Disable, enable, promote or demote a user, or change the display name")
    public UserView changeUser(String name, UserChange change) {
        return users.change(request.caller(), name, change, request.precondition());
    }
}
