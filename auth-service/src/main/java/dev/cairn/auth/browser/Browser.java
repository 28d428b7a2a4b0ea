package dev.cairn.auth.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.auth.Lifetimes;
import dev.cairn.auth.PublicUrl;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.oauth.Form;
import dev.cairn.auth.provider.Provider;
import dev.cairn.auth.sessions.Sessions;
import dev.cairn.auth.sessions.SignIns;
import dev.cairn.auth.users.User;
import dev.cairn.auth.users.Users;
import dev.cairn.platform.errors.ErrorCode;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;

/** The browser that sent the current request. Its cookie opens the sign-in pages, and never the API. */
@Singleton
public final class Browser {
    static final Duration TIME_TO_SIGN_IN = Duration.ofMinutes(30);

    private static final String SESSION_COOKIE = "cairn_session";
    private static final String RETURN_COOKIE = "cairn_return";
    private static final String COOKIE_PATH = "/v1/auth";

    private static final Pattern OWN_PAGE = Pattern.compile("/v1/auth/[a-z]+(\\?[!-~]*)?");

    private final CurrentVertxRequest current;
    private final Sessions sessions;
    private final SignIns signIns;
    private final Users users;
    private final Provider provider;
    private final PublicUrl publicUrl;
    private final Lifetimes lifetimes;

    Browser(
            CurrentVertxRequest current,
            Sessions sessions,
            SignIns signIns,
            Users users,
            Provider provider,
            PublicUrl publicUrl,
            Lifetimes lifetimes) {
        this.current = current;
        this.sessions = sessions;
        this.signIns = signIns;
        this.users = users;
        this.provider = provider;
        this.publicUrl = publicUrl;
        this.lifetimes = lifetimes;
    }

    public Optional<Visitor> visitor() {
        return cookie(SESSION_COOKIE)
                .flatMap(cookie -> sessions.ofCookie(cookie)
                        .flatMap(session -> users.active(session.user())
                                .map(user -> new Visitor(
                                        user, session, Secrets.base64url(Secrets.derive(cookie, "forms"))))));
    }

    /** The visitor, provided that the form came from a page that Cairn showed them. */
    public Visitor senderOf(Form form) {
        refuseOtherSites();
        return visitor()
                .filter(visitor -> Secrets.same(
                        visitor.formToken(), form.optional("form_token").orElse("")))
                .orElseThrow(() ->
                        ErrorCode.FORBIDDEN.because("This form is out of date. Go back, reload it and try again."));
    }

    /** Browsers say where a request comes from. For a form that has no visitor yet, that is the only check. */
    public void refuseOtherSites() {
        String site = request().getHeader("Sec-Fetch-Site");
        if (site != null && !site.equals("same-origin")) {
            throw ErrorCode.FORBIDDEN.because("This form was sent by another site.");
        }
    }

    /** Sends the person to sign in, and afterwards back to the page that they asked for. */
    public Response signInAndReturn() {
        setCookie(RETURN_COOKIE, Form.escape(request().uri()), TIME_TO_SIGN_IN);
        return provider.isConfigured()
                ? HtmlPages.redirect(publicUrl.at(ProviderTenant.CALLBACK))
                : HtmlPages.show(HtmlPages.Templates.linkNeeded());
    }

    /** Signs the browser in, in place of whoever was there. */
    public Response welcome(User user, String method) {
        visitor().ifPresent(earlier -> sessions.end(earlier.session(), user.name(), "replaced"));
        setCookie(SESSION_COOKIE, signIns.startInBrowser(user, method), lifetimes.browserSession());
        String page = cookie(RETURN_COOKIE).flatMap(Browser::ownPage).orElse("/");
        setCookie(RETURN_COOKIE, "", Duration.ZERO);
        return HtmlPages.redirect(publicUrl.at(page));
    }

    void signOut(Visitor visitor) {
        sessions.end(visitor.session(), visitor.user().name(), "signed out");
        setCookie(SESSION_COOKIE, "", Duration.ZERO);
    }

    private static Optional<String> ownPage(String escaped) {
        try {
            return Optional.of(URLDecoder.decode(escaped, UTF_8)).filter(OWN_PAGE.asMatchPredicate());
        } catch (IllegalArgumentException notOurs) {
            return Optional.empty();
        }
    }

    private Optional<String> cookie(String name) {
        return Optional.ofNullable(request().getCookie(name)).map(Cookie::getValue);
    }

    private void setCookie(String name, String value, Duration lifetime) {
        request()
                .response()
                .addCookie(Cookie.cookie(name, value)
                        .setPath(COOKIE_PATH)
                        .setMaxAge(lifetime.toSeconds())
                        .setHttpOnly(true)
                        .setSecure(publicUrl.isSecure())
                        .setSameSite(CookieSameSite.LAX));
    }

    private HttpServerRequest request() {
        return current.getCurrent().request();
    }
}
