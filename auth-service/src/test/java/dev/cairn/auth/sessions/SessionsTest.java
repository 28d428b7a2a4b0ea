package dev.cairn.auth.sessions;

import static dev.cairn.auth.AuthFixture.ADMIN;
import static dev.cairn.auth.AuthFixture.LIFETIMES;
import static dev.cairn.auth.AuthFixture.assertRefused;
import static dev.cairn.auth.AuthFixture.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.auth.AuthFixture;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.users.Users.UserChange;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SessionsTest {
    private static final AuthFixture auth = new AuthFixture();

    private final Caller user = auth.newUser(false);
    private final Tokens first = auth.signIn(user);

    @Test
    void anAccessTokenExpiresAndARefreshGivesAnother() {
        assertThat(auth.works(first.accessToken())).isTrue();
        auth.clock.advance(LIFETIMES.accessToken());

        assertThat(auth.works(first.accessToken())).isFalse();
        assertThat(auth.works(refresh(first).accessToken())).isTrue();
    }

    @Test
    void reusingARefreshTokenHoweverOldEndsTheSession() {
        Tokens latest = refresh(refresh(refresh(first)));

        assertRefused(OAuthError.INVALID_GRANT, () -> refresh(first));

        assertThat(auth.works(latest.accessToken())).isFalse();
        assertRefused(OAuthError.INVALID_GRANT, () -> refresh(latest));
    }

    @Test
    void ofRefreshesAtOnceOneSucceeds() {
        assertThat(race(() -> refresh(first))).hasSize(1);
    }

    @Test
    void aSessionLastsWhileItIsUsedAndNoLonger() {
        Duration almostIdle = LIFETIMES.idleSession().minusDays(1);
        auth.clock.advance(almostIdle);
        Tokens second = refresh(first);
        auth.clock.advance(almostIdle);
        auth.sessions.forgetExpired();
        Tokens third = refresh(second);

        auth.clock.advance(LIFETIMES.idleSession());

        assertRefused(OAuthError.INVALID_GRANT, () -> refresh(third));
    }

    @Test
    void eitherTokenRevokesItsOwnSessionOnly() {
        Tokens second = auth.signIn(user);
        Tokens third = auth.signIn(user);

        auth.credentials.revoke(first.accessToken());
        auth.credentials.revoke(second.refreshToken());

        assertThat(Stream.of(first, second, third).map(tokens -> auth.works(tokens.accessToken())))
                .containsExactly(false, false, true);
    }

    @Test
    void aDisabledUserCanNeitherCallNorRefresh() {
        auth.users.change(ADMIN, user.name(), new UserChange(null, null, true), Precondition.NONE);

        assertThat(auth.works(first.accessToken())).isFalse();
        assertRefused(OAuthError.INVALID_GRANT, () -> refresh(first));
    }

    @Test
    void aCookieAndARefreshTokenCannotStandInForEachOther() {
        String cookie = auth.signIns.startInBrowser(auth.users.requireActive(user.name()), "test");

        assertThat(auth.sessions.ofCookie(cookie)).isPresent();
        assertThat(auth.sessions.ofCookie(first.refreshToken())).isEmpty();
        assertThat(auth.works(cookie)).isFalse();
        assertRefused(OAuthError.INVALID_GRANT, () -> auth.signIns.refresh(cookie, Client.WEB));
    }

    @Test
    void othersSessionsAreOutOfReach() {
        Caller other = auth.newUser(false);
        String id = auth.sessions
                .list(user, null, Paging.of(null, null))
                .items()
                .get(0)
                .id();

        assertRefused(ErrorCode.NOT_FOUND, () -> auth.sessions.revoke(other, id));
        assertRefused(ErrorCode.FORBIDDEN, () -> auth.sessions.revokeAll(other, user.name()));
        auth.sessions.revokeAll(other, null);
        assertThat(auth.works(first.accessToken())).isTrue();

        auth.sessions.revokeAll(ADMIN, user.name());
        assertThat(auth.works(first.accessToken())).isFalse();
    }

    private static Tokens refresh(Tokens tokens) {
        return auth.signIns.refresh(tokens.refreshToken(), Client.CLI);
    }
}
