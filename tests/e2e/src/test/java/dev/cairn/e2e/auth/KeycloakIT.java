package dev.cairn.e2e.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.e2e.auth.Browser.Page;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Heavy;
import dev.cairn.e2e.harness.Response;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cairn with a real provider. Cairn starts first, as it must be able to while its provider is down. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Heavy
class KeycloakIT {
    private static Keycloak keycloak;
    private static Cairn cairn;
    private static OAuth oauth;
    private static Doors doors;

    private final Browser browser = new Browser();
    private final SavedLogin saved = new SavedLogin();

    @BeforeAll
    static void start() throws IOException {
        keycloak = new Keycloak();
        cairn = Cairn.start(keycloak.settings());
        oauth = new OAuth(cairn);
        doors = new Doors(cairn);
        keycloak.start(cairn.url() + "/v1/auth/callback");
    }

    @AfterAll
    static void stop() {
        keycloak.close();
        cairn.close();
    }

    @ParameterizedTest(name = "the provider's own device grant is on: {0}")
    @ValueSource(booleans = {true, false})
    void aScientistLogsInWritesIsRefreshedAndLogsOut(boolean deviceGrant) throws IOException {
        keycloak.setDeviceGrant(deviceGrant);

        saved.login(cairn, link -> browser.approve(keycloak.signIn(browser, browser.open(link), "physicist")))
                .succeeds();
        assertThat(saved.cli("record", "create", "First run", "--json")
                        .succeeds()
                        .json()
                        .path("owner")
                        .asText())
                .isEqualTo("physicist");
        assertThat(browser.cookieNames()).noneMatch(name -> name.startsWith("q_"));

        String first = saved.get("token");
        saved.expire(first);
        assertThat(saved.cli("whoami").succeeds().out()).contains("Test Physicist");
        String second = saved.get("token");
        String refreshToken = saved.get("refreshToken");
        assertThat(second).isNotEqualTo(first);
        doors.assertOpenTo(second);

        saved.cli("logout").succeeds();
        doors.awaitShutTo(first);
        doors.awaitShutTo(second);
        assertThat(OAuth.errorOf(oauth.refresh(refreshToken))).isEqualTo("invalid_grant");
    }

    @Test
    void theSettingsMakeAnAdminWhoDoesNotBecomeTheLocalUserOfTheSameName() {
        Response codes = oauth.startDeviceFlow();
        browser.approve(keycloak.signIn(browser, browser.open(codes.string("/verification_uri_complete")), "admin"));

        Response me = cairn.anonymous()
                .withToken(oauth.poll(codes).string("/access_token"))
                .get("/v1/auth/me");

        assertThat(me.string("/name")).isEqualTo("admin-2");
        assertThat(me.at("/admin").asBoolean()).isTrue();
    }

    @Test
    void someoneWhomTheSettingsDoNotAllowIsToldSoAndGetsNoAccount() {
        Page page = keycloak.signIn(browser, browser.open(cairn.url() + "/v1/auth/activate"), "outsider");

        assertThat(page.response().expect(403).text()).contains("not among those");
        cairn.admin().get("/v1/auth/users/outsider").expect(404);
    }

    @Test
    void anAnswerThatTheBrowserDidNotAskForOrThatTheProviderDisownsIsRefused() {
        String state =
                browser.open(cairn.url() + "/v1/auth/activate").url().replaceFirst(".*[?&]state=([^&]+).*", "$1");
        String callback = cairn.url() + "/v1/auth/callback?code=made-up&state=" + state;

        assertThat(new Browser().open(callback).response().expect(403).text()).contains("Start again");
        assertThat(browser.open(callback).response().expect(403).text()).contains("could not be verified");
    }

    @Test
    void theProvidersAccessTokenIsExchangedAndItsOtherTokensAreNot() {
        Response theirs = keycloak.tokensOf("physicist");

        assertThat(saved.cli("login", "--url", cairn.url(), "--token")
                        .stdin(theirs.string("/access_token"))
                        .succeeds()
                        .out())
                .contains("as physicist.");
        assertThat(Stream.of("/id_token", "/refresh_token")
                        .map(theirs::string)
                        .map(oauth::exchange)
                        .map(OAuth::errorOf))
                .containsOnly("invalid_request");
        Stream.of("/access_token", "/id_token", "/refresh_token")
                .map(theirs::string)
                .forEach(doors::assertShutTo);
    }

    @Test
    void theLinkThatUpPrintedSignsTheAdminInOnce() {
        String link = cairn.up().awaitOutput("Sign in as admin +(\\S+)");

        assertThat(browser.submit(browser.open(link), Map.of()).landing()).hasToString(cairn.url() + "/");

        assertThat(browser.open(cairn.url() + "/v1/auth/activate").text()).contains("Signed in as admin");
        browser.open(link).response().expect(404);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void withTheProviderDownThoseSignedInKeepWorkingAndOthersAreToldWhy() {
        Response codes = oauth.startDeviceFlow();
        browser.approve(
                keycloak.signIn(browser, browser.open(codes.string("/verification_uri_complete")), "physicist"));
        Response tokens = oauth.poll(codes).expect(200);

        keycloak.close();

        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(() -> assertThat(cairn.anonymous()
                                .get("/v1/auth/callback")
                                .expect(503)
                                .text())
                        .contains("provider is not available"));
        doors.assertOpenTo(tokens.string("/access_token"));
        doors.assertOpenTo(oauth.refresh(tokens.string("/refresh_token")).string("/access_token"));
        browser.approve(browser.open(oauth.startDeviceFlow().string("/verification_uri_complete")));
    }
}
