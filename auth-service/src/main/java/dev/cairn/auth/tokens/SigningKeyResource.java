import dev.cairn.auth.tokens.SigningKeys.Rotation;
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
