package dev.cairn.auth.browser;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/** Answers with pages that run no script, cannot be framed, and are not kept. */
public final class HtmlPages {
    @CheckedTemplate(basePath = "")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance notice(String title, String text);

        static native TemplateInstance linkNeeded();

        static native TemplateInstance signOut(Visitor visitor);

        static native TemplateInstance signedOut(@Nullable String providerSignOut);
    }

    private HtmlPages() {}

    public static Response show(TemplateInstance page) {
        return html(200, page);
    }

    public static Response show(ErrorCode code, TemplateInstance page) {
        return html(code.httpStatus(), page);
    }

    public static Response notice(String title, String text) {
        return show(Templates.notice(title, text));
    }

    public static Response refusal(Refusal refusal) {
        return show(refusal.code(), Templates.notice("That did not work", refusal.detail()));
    }

    public static Response redirect(String url) {
        return guarded(303).header(HttpHeaders.LOCATION, url).build();
    }

    private static Response html(int status, TemplateInstance page) {
        return guarded(status)
                .type("text/html; charset=utf-8")
                .entity(page.render())
                .build();
    }

    private static Response.ResponseBuilder guarded(int status) {
        return Response.status(status)
                .header(
                        "Content-Security-Policy",
                        "default-src 'none'; style-src 'self'; base-uri 'none'; frame-ancestors 'none'")
                .header("X-Frame-Options", "DENY")
                .header("Referrer-Policy", "no-referrer")
                .header(HttpHeaders.CACHE_CONTROL, "no-store");
    }
}
