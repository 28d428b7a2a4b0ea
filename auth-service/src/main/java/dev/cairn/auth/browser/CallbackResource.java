package dev.cairn.auth.browser;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.auth.provider.Admission;
import dev.cairn.auth.provider.Provider;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import io.quarkus.oidc.UserInfo;
import io.quarkus.oidc.runtime.OidcUtils;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Both ends of the trip to the provider. quarkus-oidc runs the code flow; Cairn then starts a session of its own. */
@Path(ProviderTenant.CALLBACK)
public final class CallbackResource {
    private static final Logger LOG = Logger.getLogger(CallbackResource.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Provider provider;
    private final Admission admission;
    private final Browser browser;

    CallbackResource(Provider provider, Admission admission, Browser browser) {
        this.provider = provider;
        this.admission = admission;
        this.browser = browser;
    }

    @GET
    @Access(Rule.OPEN)
    @Operation(hidden = true)
    public Response callback(
            @RestQuery @Nullable String state, @RestQuery @Nullable String error, RoutingContext request) {
        String issuer = provider.discover().issuer();
        if (error != null) {
            String code = error.matches("[a-z_]{1,40}") ? error : "an error";
            throw ErrorCode.FORBIDDEN.because("Your institution did not sign you in: it answered %s.", code);
        }
        if (state == null) {
            // quarkus-oidc answers this with the redirect to the provider.
            throw new UnauthorizedException();
        }
        SecurityIdentity identity = completeCodeFlow(request);
        if (!(identity.getPrincipal() instanceof JsonWebToken idToken)) {
            throw ErrorCode.FORBIDDEN.because("This sign-in took too long, or cookies are blocked. Start again.");
        }
        ObjectNode claims = claimsOf(idToken, identity.getAttribute(OidcUtils.USER_INFO_ATTRIBUTE));
        return browser.welcome(admission.admit(issuer, claims), "provider");
    }

    @ServerExceptionMapper
    public Response explain(Refusal refusal) {
        return HtmlPages.refusal(refusal);
    }

    private static SecurityIdentity completeCodeFlow(RoutingContext request) {
        try {
            return QuarkusHttpUser.getSecurityIdentity(request, null).await().atMost(PATIENCE);
        } catch (RuntimeException failure) {
            LOG.warnf("The sign-in at the provider could not be completed: %s", failure.toString());
            throw ErrorCode.FORBIDDEN.because(
                    "Your institution's answer could not be verified. Start again; if that fails, the operator's log says why.");
        } finally {
            // The provider's tokens have done their job, and are not left in the browser.
            request.request().cookies().stream()
                    .filter(cookie -> cookie.getName().startsWith(OidcUtils.SESSION_COOKIE_NAME))
                    .forEach(cookie -> cookie.setValue("").setMaxAge(0));
        }
    }

    /** Some providers give names and groups only at their UserInfo endpoint. Where both speak, the ID token holds. */
    private static ObjectNode claimsOf(JsonWebToken idToken, @Nullable UserInfo userInfo) {
        ObjectNode claims = Json.object();
        if (userInfo != null && Objects.equals(userInfo.getSubject(), idToken.getSubject())) {
            claims.setAll((ObjectNode) Json.parse(userInfo.getUserInfoString()));
        }
        byte[] payload = Base64.getUrlDecoder().decode(idToken.getRawToken().split("\\.", -1)[1]);
        return claims.setAll((ObjectNode) Json.read(payload, JsonNode.class));
    }
}
