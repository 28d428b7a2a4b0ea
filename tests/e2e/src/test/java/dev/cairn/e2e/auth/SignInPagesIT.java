package dev.cairn.e2e.auth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.auth.Browser.Page;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignInPagesIT {
    private final Cairn cairn = Cairn.shared();
    private final OAuth oauth = new OAuth(cairn);
    private final User user = cairn.newUser();
    private final Browser browser = Browser.of(user);
    private final Response codes = oauth.startDeviceFlow();

    @Test
    void theApprovalPageNamesTheClientCannotBeFramedAndKeepsTextAsText() {
        String name = "<script>alert('{x}')</script>";
        cairn.admin()
                .patch("/v1/auth/users/" + user.name(), Map.of("displayName", name))
                .expect(200);

        Page page = approvalPage(browser);

        assertThat(page.text()).contains("Cairn command line", codes.string("/user_code"), name);
        assertThat(page.html().select("script")).isEmpty();
        assertThat(page.response().header("Content-Security-Policy")).contains("frame-ancestors 'none'");
        assertThat(page.response().header("X-Frame-Options")).isEqualTo("DENY");
        browser.open(page.html().selectFirst("link").absUrl("href")).response().expect(200);
    }

    @Test
    void anApprovalWithoutTheBrowsersOwnFormTokenIsRefused() {
        Page own = approvalPage(browser);
        Page strangers = approvalPage(Browser.of(cairn.newUser()));

        browser.submit(own, Map.of("decision", "approve", "form_token", ""))
                .response()
                .expect(403);
        browser.submit(strangers, Map.of("decision", "approve")).response().expect(403);
        new Browser().submit(own, Map.of("decision", "approve")).response().expect(403);

        assertThat(OAuth.errorOf(oauth.poll(codes))).isEqualTo("authorization_pending");
    }

    @Test
    void anotherSiteCannotSignABrowserIn() {
        String action = cairn.url() + "/v1/auth/link";
        Map<String, String> form = browser.open(Browser.linkFor(user)).hiddenFields();

        browser.send(action, new Request("POST", action).form(form).header("Sec-Fetch-Site", "cross-site"))
                .response()
                .expect(403);
    }

    @Test
    void theCookieIsHiddenFromScriptsAndDoesNotOpenTheApi() {
        Browser fresh = new Browser();
        Response signedIn =
                fresh.submit(fresh.open(Browser.linkFor(user)), Map.of()).response();

        assertThat(signedIn.raw().headers().allValues("Set-Cookie"))
                .isNotEmpty()
                .allSatisfy(cookie ->
                        assertThat(cookie).containsIgnoringCase("HttpOnly").contains("SameSite=Lax"));
        fresh.open(cairn.url() + "/v1/auth/me").response().expect(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://other.example.org/", "/elsewhere"})
    void aCodeGoesNowhereButToTheWebInterface(String redirect) {
        Page page = browser.open(cairn.url()
                + "/v1/auth/authorize?client_id=cairn-web&response_type=code&code_challenge_method=S256&code_challenge="
                + "A".repeat(43) + "&redirect_uri=" + Request.escape(redirect));

        assertThat(page.response().expect(400).raw().uri().getAuthority())
                .isEqualTo(URI.create(cairn.url()).getAuthority());
    }

    @Test
    void theWebInterfaceMustUsePkce() {
        assertThat(browser.open(cairn.url() + "/v1/auth/authorize?client_id=cairn-web&response_type=code")
                        .landing())
                .hasParameter("error", "invalid_request")
                .hasNoParameter("code");
    }

    private Page approvalPage(Browser in) {
        return in.open(codes.string("/verification_uri_complete"));
    }
}
