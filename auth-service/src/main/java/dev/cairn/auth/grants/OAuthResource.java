package dev.cairn.auth.grants;

import static jakarta.ws.rs.core.MediaType.APPLICATION_FORM_URLENCODED;
import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.cairn.auth.device.DeviceFlow;
import dev.cairn.auth.device.DeviceFlow.DeviceCodes;
import dev.cairn.auth.grants.OAuthForms.DeviceForm;
import dev.cairn.auth.grants.OAuthForms.RevocationForm;
import dev.cairn.auth.grants.OAuthForms.TokenForm;
import dev.cairn.auth.identity.Credentials;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.Form;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.oauth.OAuthException;
import dev.cairn.auth.oauth.Scopes;
import dev.cairn.auth.sessions.Tokens;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.http.ProblemMapper;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.store.StoreUnavailableException;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseHeader;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path("/v1/auth")
@Tag(name = "Sign-in")
@Consumes(APPLICATION_FORM_URLENCODED)
@Produces(APPLICATION_JSON)
@APIResponse(
        responseCode = "400",
        description = "An OAuth error",
        content = @Content(schema = @Schema(implementation = OAuthResource.OAuthFailure.class)))
@APIResponse(
        responseCode = "503",
        description = "The OAuth error temporarily_unavailable, or a problem if the request was not let in",
        content = {
            @Content(schema = @Schema(implementation = OAuthResource.OAuthFailure.class)),
            @Content(mediaType = Problem.MEDIA_TYPE, schema = @Schema(implementation = Problem.class))
        })
public final class OAuthResource {
    public record OAuthFailure(
            String error, @JsonProperty("error_description") String description) {}

    private final DeviceFlow devices;
    private final TokenGrants grants;
    private final Credentials credentials;

    OAuthResource(DeviceFlow devices, TokenGrants grants, Credentials credentials) {
        this.devices = devices;
        this.grants = grants;
        this.credentials = credentials;
    }

    @POST
    @Path("/device")
    @Access(Rule.OPEN)
    @ResponseHeader(name = HttpHeaders.CACHE_CONTROL, value = "no-store")
    @Operation(summary = "Start a sign-in that a person approves in a browser (RFC 8628)")
    @RequestBody(content = @Content(schema = @Schema(implementation = DeviceForm.class)))
    @APIResponse(responseCode = "200", description = "OK")
    public DeviceCodes startDeviceSignIn(InputStream body) throws IOException {
        Form form = Form.read(body);
        return devices.begin(
                Client.withId(form.required("client_id")),
                Scopes.parse(form.optional("scope").orElse("")));
    }

    @POST
    @Path("/token")
    @Access(Rule.OPEN)
    @ResponseHeader(name = HttpHeaders.CACHE_CONTROL, value = "no-store")
    @Operation(summary = "Get tokens for a device code, refresh token, provider's token or authorization code")
    @RequestBody(content = @Content(schema = @Schema(implementation = TokenForm.class)))
    @APIResponse(responseCode = "200", description = "OK")
    public Tokens issueTokens(InputStream body) throws IOException {
        return grants.redeem(Form.read(body));
    }

    @POST
    @Path("/revoke")
    @Access(Rule.OPEN)
    @Operation(summary = "End the session of a token, or revoke an API key (RFC 7009)")
    @RequestBody(content = @Content(schema = @Schema(implementation = RevocationForm.class)))
    @APIResponse(responseCode = "200", description = "The token does not work now, whether or not it did before")
    public RestResponse<Void> revokeToken(InputStream body) throws IOException {
        credentials.revoke(Form.read(body).required("token"));
        return RestResponse.ok();
    }

    @ServerExceptionMapper({OAuthException.class, Refusal.class, StoreUnavailableException.class})
    public Response explain(RuntimeException failure) {
        if (failure instanceof Refusal refusal && refusal.code() == ErrorCode.RATE_LIMITED) {
            // OAuth has no error for this, and with a 400 a client would give its session up.
            return ProblemMapper.response(refusal.code(), Problem.of(refusal));
        }
        OAuthException refused = failure instanceof OAuthException oauth ? oauth : translate(Refusal.of(failure));
        return Response.status(refused.error() == OAuthError.TEMPORARILY_UNAVAILABLE ? 503 : 400)
                .type(APPLICATION_JSON)
                .header(HttpHeaders.CACHE_CONTROL, "no-store")
                .entity(Json.bytes(new OAuthFailure(refused.error().code(), refused.description())))
                .build();
    }

    private static OAuthException translate(Refusal refusal) {
        boolean passing = refusal.code() == ErrorCode.UNAVAILABLE || refusal.code() == ErrorCode.CONFLICT;
        return (passing ? OAuthError.TEMPORARILY_UNAVAILABLE : OAuthError.INVALID_REQUEST).because(refusal.detail());
    }
}
