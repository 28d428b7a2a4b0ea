package dev.cairn.auth.links;

import static jakarta.ws.rs.core.MediaType.APPLICATION_FORM_URLENCODED;
import static java.util.Objects.requireNonNullElse;

import dev.cairn.auth.browser.Browser;
import dev.cairn.auth.browser.HtmlPages;
import dev.cairn.auth.oauth.Form;
import dev.cairn.auth.users.User;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The page that a sign-in link opens. */
@Path(SignInLinks.PAGE)
public final class LinkPageResource {
    @CheckedTemplate(basePath = "")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance useLink(User user, String ticket);
    }

    private final SignInLinks links;
    private final Browser browser;

    LinkPageResource(SignInLinks links, Browser browser) {
        this.links = links;
        this.browser = browser;
    }

    @GET
    @Access(Rule.OPEN)
    @Operation(hidden = true)
    public Response show(@RestQuery @Nullable String ticket) {
        String secret = requireNonNullElse(ticket, "");
        return HtmlPages.show(Templates.useLink(links.holderOf(secret), secret));
    }

    @POST
    @Access(Rule.OPEN)
    @Consumes(APPLICATION_FORM_URLENCODED)
    @Operation(hidden = true)
    public Response use(InputStream body) throws IOException {
        browser.refuseOtherSites();
        return browser.welcome(links.use(Form.read(body).required("ticket")), "sign-in link");
    }

    @ServerExceptionMapper
    public Response explain(Refusal refusal) {
        return HtmlPages.refusal(refusal);
    }
}
