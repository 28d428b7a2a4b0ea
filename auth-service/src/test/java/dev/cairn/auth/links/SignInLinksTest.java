package dev.cairn.auth.links;

import static dev.cairn.auth.AuthFixture.ADMIN;
import static dev.cairn.auth.AuthFixture.assertRefused;
import static dev.cairn.auth.AuthFixture.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.auth.AuthFixture;
import dev.cairn.auth.keys.ApiKeys.NewKey;
import dev.cairn.auth.links.SignInLinks.NewLink;
import dev.cairn.auth.users.Users.UserChange;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.requests.Precondition;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignInLinksTest {
    private static final AuthFixture auth = new AuthFixture();

    private final SignInLinks links = new SignInLinks(auth.store, auth.users, auth.keys, AuthFixture.URL, auth.clock);
    private final String user = auth.newUser(false).name();
    private final String ticket =
            links.create(ADMIN, new NewLink(user, null)).url().replaceFirst(".*ticket=", "");

    @Test
    void aLinkCanBeLookedAtButUsedOnlyOnce() {
        assertThat(links.holderOf(ticket).name()).isEqualTo(user);

        assertThat(race(() -> links.use(ticket).name())).containsExactly(user);
    }

    @Test
    void aLinkExpires() {
        auth.clock.advance(SignInLinks.USUAL_LIFETIME);

        assertRefused(ErrorCode.NOT_FOUND, () -> links.use(ticket));
    }

    @Test
    void aDisabledUsersLinkIsRefused() {
        auth.users.change(ADMIN, user, new UserChange(null, null, true), Precondition.NONE);

        assertRefused(ErrorCode.FORBIDDEN, () -> links.use(ticket));
    }

    @Test
    void anExpiringKeyCannotTurnItselfIntoASession() {
        NewKey brief =
                new NewKey("brief", List.of(Scope.ADMIN), auth.clock.instant().plusSeconds(60), null);
        Caller holder = auth.credentials
                .identify(auth.keys
                        .create(auth.newUser(true), brief, Idempotency.UNKEYED)
                        .key())
                .orElseThrow();

        assertRefused(ErrorCode.FORBIDDEN, () -> links.create(holder, new NewLink(holder.name(), null)));
    }
}
