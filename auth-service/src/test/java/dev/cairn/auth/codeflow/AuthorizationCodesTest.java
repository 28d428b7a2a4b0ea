package dev.cairn.auth.codeflow;

import static dev.cairn.auth.AuthFixture.LIFETIMES;
import static dev.cairn.auth.AuthFixture.assertRefused;
import static dev.cairn.auth.AuthFixture.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.auth.AuthFixture;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.sessions.Session;
import dev.cairn.auth.sessions.SignIns.Approval;
import dev.cairn.auth.sessions.Tokens;
import dev.cairn.platform.identity.Scope;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class AuthorizationCodesTest {
    private static final AuthFixture auth = new AuthFixture();

    // The example of RFC 7636, appendix B.
    private static final String VERIFIER = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    private static final String CHALLENGE = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    private final AuthorizationCodes codes =
            new AuthorizationCodes(auth.store, auth.sessions, AuthFixture.URL, auth.clock);
    private final String cookie = auth.signIns.startInBrowser(
            auth.users.requireActive(auth.newUser(false).name()), "test");
    private final Session browser = auth.sessions.ofCookie(cookie).orElseThrow();
    private final String code = codes.issue(browser, Scope.WRITE, CHALLENGE);

    @Test
    void aCodeWorksOnce() {
        assertThat(race(this::redeem)).extracting(Approval::user).containsExactly(browser.user());
    }

    @Test
    void aWrongVerifierSpendsTheCode() {
        assertRefused(OAuthError.INVALID_GRANT, () -> codes.redeem(Client.WEB, code, CHALLENGE));
        assertRefused(OAuthError.INVALID_GRANT, this::redeem);
    }

    @Test
    void aCodeExpires() {
        auth.clock.advance(AuthorizationCodes.LIFETIME);

        assertRefused(OAuthError.INVALID_GRANT, this::redeem);
    }

    @Test
    void signingTheBrowserOutEndsTheWebInterfacesSession() {
        Tokens tokens = auth.signIns.start(redeem());

        auth.sessions.end(browser, browser.user(), "test");

        assertThat(auth.works(tokens.accessToken())).isFalse();
    }

    @Test
    void signingTheWebInterfaceOutEndsTheBrowsersSession() {
        auth.credentials.revoke(auth.signIns.start(redeem()).refreshToken());

        assertThat(auth.sessions.ofCookie(cookie)).isEmpty();
    }

    @Test
    void refreshingDoesNotOutlastTheBrowsersSession() {
        Tokens first = auth.signIns.start(redeem());
        auth.clock.advance(LIFETIMES.browserSession().minusSeconds(1));
        Tokens last = auth.signIns.refresh(first.refreshToken(), Client.WEB);

        auth.clock.advance(Duration.ofSeconds(1));

        assertThat(auth.works(last.accessToken())).isFalse();
    }

    private Approval redeem() {
        return codes.redeem(Client.WEB, code, VERIFIER);
    }
}
