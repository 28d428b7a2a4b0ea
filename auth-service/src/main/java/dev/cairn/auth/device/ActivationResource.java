package dev.cairn.auth.device;

import static jakarta.ws.rs.core.MediaType.APPLICATION_FORM_URLENCODED;

import dev.cairn.auth.browser.Browser;
import dev.cairn.auth.browser.HtmlPages;
import dev.cairn.auth.browser.Visitor;
import dev.cairn.auth.oauth.Form;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Rule;
import dev.cairn.platform.identity.Scope;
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

/** The page at which a person approves a program's sign-in. */
@Path(DeviceFlow.PAGE)
public final class ActivationResource {
    @CheckedTemplate(basePath = "")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance enterCode(Visitor visitor, boolean wrong);

        static native TemplateInstance approve(Visitor visitor, String client, String code, String rights);
    }

    private final DeviceFlow flow;
    private final Browser browser;

    ActivationResource(DeviceFlow flow, Browser browser) {
        this.flow = flow;
        this.browser = browser;
    }

    @GET
    @Access(Rule.OPEN)
    @Operation(hidden = true)
    public Response show(@RestQuery("user_code") @Nullable String typed) {
        return browser.visitor()
                .map(visitor ->
                        typed == null ? HtmlPages.show(Templates.enterCode(visitor, false)) : review(visitor, typed))
                .orElseGet(browser::signInAndReturn);
    }

    @POST
    @Access(Rule.OPEN)
    @Consumes(APPLICATION_FORM_URLENCODED)
    @Operation(hidden = true)
    public Response decide(InputStream body) throws IOException {
        Form form = Form.read(body);
        Visitor visitor = browser.senderOf(form);
        boolean approved = form.required("decision").equals("approve");
        if (!flow.decide(visitor.user().name(), form.required("user_code"), approved)) {
            return wrongCode(visitor);
        }
        return approved
                ? HtmlPages.notice(
                        "You are signed in", "Go back to your terminal or notebook. You can close this page.")
                : HtmlPages.notice("Sign-in denied", "The program was given no access. You can close this page.");
    }

    @ServerExceptionMapper
    public Response explain(Refusal refusal) {
        return HtmlPages.refusal(refusal);
    }

    private Response review(Visitor visitor, String typed) {
        return flow.review(visitor.user().name(), typed)
                .map(request -> HtmlPages.show(Templates.approve(
                        visitor,
                        request.client().title(),
                        new UserCode(request.userCode()).shown(),
                        describe(visitor.user().limit(request.scope())))))
                .orElseGet(() -> wrongCode(visitor));
    }

    private static Response wrongCode(Visitor visitor) {
        return HtmlPages.show(ErrorCode.NOT_FOUND, Templates.enterCode(visitor, true));
    }

    private static String describe(Scope scope) {
        return switch (scope) {
            case READ -> "read all that you can read";
            case WRITE -> "read and change all that you can";
            case ADMIN -> "read and change everything, with your rights as an admin";
        };
    }
}
