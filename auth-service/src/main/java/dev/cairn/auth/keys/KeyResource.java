package dev.cairn.auth.keys;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import dev.cairn.auth.keys.ApiKeys.NewKey;
import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.http.PagingParameters;
import dev.cairn.platform.http.openapi.Answers;
import dev.cairn.platform.http.openapi.TakesIdempotencyKey;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.query.Page;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/v1/auth/keys")
@Tag(name = "API keys")
public final class KeyResource {
    private final ApiKeys keys;
    private final CurrentRequest request;

    KeyResource(ApiKeys keys, CurrentRequest request) {
        this.keys = keys;
        this.request = request;
    }

    @POST
    @Access(Rule.WRITE)
    @Answers(201)
    @TakesIdempotencyKey
    @Consumes(APPLICATION_JSON)
    @Operation(summary = "Make an API key, which is shown only in this answer")
    public RestResponse<KeyView> createKey(NewKey key) {
        KeyView created = keys.create(request.caller(), key, request.idempotency(key));
        return Created.at("/v1/auth/keys/" + created.id(), created);
    }

    @GET
    @Access(Rule.READ)
    @Operation(summary = "List your keys or, as an admin, another user's")
    public Page<KeyView> listKeys(@RestQuery @Nullable String user, @BeanParam PagingParameters page) {
        return keys.list(request.caller(), user, page.paging());
    }

    @GET
    @Path("/{id}")
    @Access(Rule.READ)
    @Operation(summary = "Read a key, without its secret")
    public KeyView getKey(String id) {
        return keys.view(request.caller(), id);
    }

    @DELETE
    @Path("/{id}")
    @Access(Rule.WRITE)
    @Operation(summary = "Revoke a key; every service refuses it within five seconds")
    public void revokeKey(String id) {
        keys.revoke(request.caller(), id);
    }
}
