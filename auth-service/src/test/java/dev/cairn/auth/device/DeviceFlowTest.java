package dev.cairn.auth.device;

import static dev.cairn.auth.AuthFixture.assertRefused;
import static dev.cairn.auth.AuthFixture.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.auth.AuthFixture;
import dev.cairn.auth.device.DeviceFlow.DeviceCodes;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.sessions.SignIns.Approval;
import dev.cairn.auth.sessions.SignedOut;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Scope;
import java.time.Duration;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class DeviceFlowTest {
    private static final AuthFixture auth = new AuthFixture();

    private final DeviceFlow flow = new DeviceFlow(auth.store, AuthFixture.URL, auth.clock);
    private final String user = auth.newUser(false).name();
    private final DeviceCodes codes = flow.begin(Client.CLI, Scope.READ);

    @Test
    void anApprovalAtAnotherReplicaIsGivenOnce() {
        assertRefused(OAuthError.AUTHORIZATION_PENDING, this::poll);

        new DeviceFlow(auth.store, AuthFixture.URL, auth.clock).decide(user, codes.userCode(), true);

        assertThat(race(this::poll)).containsExactly(new Approval(user, Client.CLI, Scope.READ, "device code", null));
        assertRefused(OAuthError.INVALID_GRANT, this::poll);
    }

    @Test
    void eachHastyPollAddsFiveSecondsToTheInterval() {
        assertRefused(OAuthError.AUTHORIZATION_PENDING, this::poll);
        assertRefused(OAuthError.SLOW_DOWN, this::poll);
        auth.clock.advance(Duration.ofSeconds(codes.interval() + 4L));
        assertRefused(OAuthError.SLOW_DOWN, this::poll);
        auth.clock.advance(Duration.ofSeconds(codes.interval() + 10L));
        assertRefused(OAuthError.AUTHORIZATION_PENDING, this::poll);
    }

    @Test
    void signingOutEverywhereWithdrawsAnApprovalThatWasNotCollected() {
        flow.decide(user, codes.userCode(), true);

        flow.withdraw(new SignedOut(user));

        assertRefused(OAuthError.INVALID_GRANT, this::poll);
    }

    @Test
    void aDenialIsFinal() {
        flow.decide(user, codes.userCode(), false);

        assertThat(flow.decide(user, codes.userCode(), true)).isFalse();
        assertRefused(OAuthError.ACCESS_DENIED, this::poll);
    }

    @Test
    void anExpiredCodeIsNamedAsSuchAndLaterForgotten() {
        auth.clock.advance(Duration.ofSeconds(codes.expiresIn()));
        flow.forgetExpired();
        assertThat(flow.decide(user, codes.userCode(), true)).isFalse();
        assertRefused(OAuthError.EXPIRED_TOKEN, this::poll);

        auth.clock.advance(Duration.ofDays(1));
        flow.forgetExpired();
        assertRefused(OAuthError.INVALID_GRANT, this::poll);
    }

    @Test
    void theUserCodeIsNoDeviceCode() {
        flow.decide(user, codes.userCode(), true);

        assertRefused(OAuthError.INVALID_GRANT, () -> flow.poll(Client.CLI, codes.userCode()));
    }

    @Test
    void aCodeMayBeTypedCarelessly() {
        assertThat(flow.review(
                        user, " " + codes.userCode().toLowerCase(Locale.ROOT).replace('-', ' ')))
                .isPresent();
    }

    @Test
    void guessingStopsThatUserForAWhileEvenWhenDoneAllAtOnce() {
        int answered = race(() -> flow.review(user, "AAAA-AAAA")).size()
                + race(() -> flow.decide(user, "AAAA-AAAA", true)).size();

        assertThat(answered).isEqualTo(Guesses.LIMIT);
        assertRefused(ErrorCode.RATE_LIMITED, () -> flow.review(user, codes.userCode()));
        assertThat(flow.review(auth.newUser(false).name(), codes.userCode())).isPresent();
        auth.clock.advance(Guesses.WINDOW);
        assertThat(flow.review(user, flow.begin(Client.CLI, Scope.READ).userCode()))
                .isPresent();
    }

    private Approval poll() {
        return flow.poll(Client.CLI, codes.deviceCode());
    }
}
