package dev.cairn.auth.tokens;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.auth.tokens.SigningKeys.Rotation;
import dev.cairn.json.Json;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/v1/auth/jwks")
@Tag(name = "Sign-in")
@Produces(APPLICATION_JSON)
public final class SigningKeyResource {
    private final SigningKeys keys;
    private final CurrentRequest request;

    SigningKeyResource(SigningKeys keys, CurrentRequest request) {
        this.keys = keys;
        this.request = request;
    }

    @GET
    @Access(Rule.OPEN)
    @Operation(summary = "The public keys of access tokens, as a JSON Web Key Set")
    public JsonNode getSigningKeys() {
        return Json.parse(keys.publicKeys());
    }

    @POST
    @Path("/rotate")
    @Access(Rule.ADMIN)
    @Operation(summary = "Replace the signing key now; tokens that are out keep working")
    public Rotation rotateSigningKey() {
        return keys.rotate(request.caller());
    }
}
