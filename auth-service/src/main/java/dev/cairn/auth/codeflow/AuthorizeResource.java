package dev.cairn.auth.codeflow;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.auth.PublicUrl;
import dev.cairn.auth.browser.Browser;
import dev.cairn.auth.browser.HtmlPages;
import dev.cairn.auth.browser.Visitor;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.Form;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.oauth.OAuthException;
import dev.cairn.auth.oauth.Scopes;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.platform.identity.Scope;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Where the web interface sends the browser to sign in. It is part of Cairn, so nobody is asked to consent to it. */
@Path("/v1/auth/authorize")
public final class AuthorizeResource {
    private static final Pattern S256_CHALLENGE = Pattern.compile("[A-Za-z0-9_-]{43}");

    private final AuthorizationCodes codes;
    private final Browser browser;
    private final PublicUrl publicUrl;

    AuthorizeResource(AuthorizationCodes codes, Browser browser, PublicUrl publicUrl) {
        this.codes = codes;
        this.browser = browser;
        this.publicUrl = publicUrl;
    }

    @GET
    @Access(Rule.OPEN)
    @Operation(hidden = true)
    public Response authorize(RoutingContext http) {
        Form request = Form.parse(requireNonNullElse(http.request().query(), ""));
        if (!request.required("client_id").equals(Client.WEB.id())) {
            throw ErrorCode.MALFORMED.because("The client_id must be %s.", Client.WEB.id());
        }
        codes.checkRedirect(request);
        try {
            return grant(request);
        } catch (OAuthException refused) {
            return back(
                    request,
                    "error=" + refused.error().code() + "&error_description=" + Form.escape(refused.description()));
        }
    }

    @ServerExceptionMapper
    public Response explain(Refusal refusal) {
        return HtmlPages.refusal(refusal);
    }

    private Response grant(Form request) {
        if (!has(request, "response_type", "code")) {
            throw OAuthError.UNSUPPORTED_RESPONSE_TYPE.because("The response_type must be code.");
        }
        String challenge = request.optional("code_challenge")
                .filter(S256_CHALLENGE.asMatchPredicate())
                .filter(wellFormed -> has(request, "code_challenge_method", "S256"))
                .orElseThrow(() ->
                        OAuthError.INVALID_REQUEST.because("Send a code_challenge with code_challenge_method S256."));
        Scope scope = Scopes.parse(request.optional("scope").orElse(""));
        Optional<Visitor> visitor = browser.visitor();
        if (visitor.isEmpty() && has(request, "prompt", "none")) {
            throw OAuthError.LOGIN_REQUIRED.because("Nobody is signed in at this browser.");
        }
        return visitor.map(person -> back(request, "code=" + codes.issue(person.session(), scope, challenge)))
                .orElseGet(browser::signInAndReturn);
    }

    private Response back(Form request, String outcome) {
        String state = request.optional("state")
                .map(value -> "&state=" + Form.escape(value))
                .orElse("");
        return HtmlPages.redirect(
                codes.redirectUri() + "?" + outcome + state + "&iss=" + Form.escape(publicUrl.issuer()));
    }

    private static boolean has(Form request, String name, String value) {
        return request.optional(name).filter(value::equals).isPresent();
    }
}
