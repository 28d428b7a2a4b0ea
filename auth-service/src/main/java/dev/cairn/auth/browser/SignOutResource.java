package dev.cairn.auth.browser;

import static jakarta.ws.rs.core.MediaType.APPLICATION_FORM_URLENCODED;

import dev.cairn.auth.oauth.Form;
import dev.cairn.auth.provider.Provider;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Signs a browser out, and the web interface in it. */
@Path("/v1/auth/sign-out")
public final class SignOutResource {
    private final Browser browser;
    private final Provider provider;

    SignOutResource(Browser browser, Provider provider) {
        this.browser = browser;
        this.provider = provider;
    }

    @GET
    @Access(Rule.OPEN)
    @Operation(hidden = true)
    public Response ask() {
        return browser.visitor()
                .map(visitor -> HtmlPages.show(HtmlPages.Templates.signOut(visitor)))
                .orElseGet(this::signedOut);
    }

    @POST
    @Access(Rule.OPEN)
    @Consumes(APPLICATION_FORM_URLENCODED)
    @Operation(hidden = true)
    public Response signOut(InputStream body) throws IOException {
        browser.signOut(browser.senderOf(Form.read(body)));
        return signedOut();
    }

    @ServerExceptionMapper
    public Response explain(Refusal refusal) {
        return HtmlPages.refusal(refusal);
    }

    private Response signedOut() {
        return HtmlPages.show(
                HtmlPages.Templates.signedOut(provider.signOutPage().orElse(null)));
    }
}
