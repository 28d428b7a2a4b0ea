import dev.cairn.auth.links.SignInLinks.NewLink;
import dev.cairn.auth.links.SignInLinks.SignInLink;
@Path("/v1/auth/sign-in-links")
@Tag(name = "Sign-in")
public final class LinkResource {
    private final SignInLinks links;
    private final CurrentRequest request;

    LinkResource(SignInLinks links, CurrentRequest request) {
        this.links = links;
        this.request = request;
    }

    /** Has no {@code Location}: the only address of a link is its secret, and proxies log headers. */
    @POST
    @Access(Rule.ADMIN)
    @Consumes(APPLICATION_JSON)
    @Operation(summary = "Make a link that signs a user in at a browser, once")
    @APIResponse(responseCode = "201", description = "Created", content = @Content(schema = @Schema(implementation = SignInLink.class)))
    public RestResponse<SignInLink> createSignInLink(NewLink link) {
        return RestResponse.status(RestResponse.Status.CREATED, links.create(request.caller(), link));
    }
}
