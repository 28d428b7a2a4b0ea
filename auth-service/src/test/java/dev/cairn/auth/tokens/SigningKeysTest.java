package dev.cairn.auth.tokens;

import static dev.cairn.auth.AuthFixture.ADMIN;
import static dev.cairn.auth.AuthFixture.LIFETIMES;
import static dev.cairn.auth.AuthFixture.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.auth.AuthFixture;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.oauth.Client;
import dev.cairn.json.Json;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SigningKeysTest {
    private final AuthFixture auth = new AuthFixture();

    @Test
    void aKeyIsPublishedBeforeItSignsAndUntilItsLastTokenHasExpired() {
        String old = signer();
        String next = auth.signingKeys.rotate(ADMIN).id();
        assertThat(published()).containsExactly(old, next);
        auth.clock.advance(SigningKeys.NOTICE.minusSeconds(1));
        assertThat(signer()).isEqualTo(old);
        String last = auth.accessTokens.issue("ada", "session", Client.CLI, Scope.READ);

        auth.clock.advance(LIFETIMES.accessToken().minusSeconds(1));
        auth.signingKeys.maintain();
        assertThat(signer()).isEqualTo(next);
        assertThat(auth.accessTokens.verify(last)).isPresent();

        auth.clock.advance(Duration.ofMinutes(1));
        auth.signingKeys.maintain();
        assertThat(published()).containsExactly(next);
    }

    @Test
    void replicasThatFindAKeyDueMakeOneSuccessor() {
        auth.clock.advance(LIFETIMES.signingKey().plusSeconds(1));

        race(() -> {
            auth.signingKeys.maintain();
            return true;
        });

        assertThat(published()).hasSize(2);
    }

    @Test
    void aNewServiceSecretGetsANewKeyAndOldTokensStillVerify() {
        String token = auth.accessTokens.issue("ada", "session", Client.CLI, Scope.READ);
        SigningKeys restarted =
                new SigningKeys(auth.store, new ServiceCredential(Secrets.next()), LIFETIMES, auth.clock);

        restarted.maintain();

        assertThat(restarted.current().getKeyId()).isNotEqualTo(signer());
        assertThat(auth.accessTokens.verify(token)).isPresent();
    }

    @Test
    void noPrivateKeyIsStoredOrPublishedInTheClear() {
        String stored = Json.write(auth.store
                .find(SigningKeys.TABLE, Query.where(Filter.EVERYTHING))
                .items()
                .get(0)
                .body());

        assertThat(List.of(stored, auth.signingKeys.publicKeys()))
                .allSatisfy(text -> assertThat(text).contains("\"x\"").doesNotContain("\"d\""));
    }

    private String signer() {
        return auth.signingKeys.current().getKeyId();
    }

    private List<String> published() {
        return Json.parse(auth.signingKeys.publicKeys()).findValuesAsText("kid");
    }
}
