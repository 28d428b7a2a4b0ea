package dev.cairn.auth.links;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import dev.cairn.auth.links.SignInLinks.NewLink;
import dev.cairn.auth.links.SignInLinks.SignInLink;
import dev.cairn.platform.http.CurrentRequest;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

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
    @APIResponse(
            responseCode = "201",
            description = "Created",
            content = @Content(mediaType = APPLICATION_JSON, schema = @Schema(implementation = SignInLink.class)))
    public RestResponse<SignInLink> createSignInLink(NewLink link) {
        return RestResponse.status(RestResponse.Status.CREATED, links.create(request.caller(), link));
    }
}
