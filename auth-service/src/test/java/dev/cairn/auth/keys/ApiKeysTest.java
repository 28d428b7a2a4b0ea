package dev.cairn.auth.keys;

import static dev.cairn.auth.AuthFixture.ADMIN;
import static dev.cairn.auth.AuthFixture.assertRefused;
import static dev.cairn.auth.AuthFixture.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.auth.AuthFixture;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.keys.ApiKeys.NewKey;
import dev.cairn.auth.users.Users.UserChange;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.idempotency.Receipt;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ApiKeysTest {
    private static final AuthFixture auth = new AuthFixture();

    private final Caller user = auth.newUser(false);

    @Test
    void aKeyNamesItsUserAndMayWriteUnlessToldOtherwise() {
        Caller admin = auth.newUser(true);
        String key = make(admin, null, null).key();

        assertThat(auth.credentials.identify(key)).contains(new Caller(admin.name(), false, Scope.WRITE, key));
    }

    @Test
    void theSecretIsStoredNowhereAndARepeatMakesNoSecondKey() {
        NewKey request = new NewKey("once", null, null, null);
        Idempotency idempotency = Idempotency.of(user, "repeat", "create", request);
        KeyView first = auth.keys.create(user, request, idempotency);
        KeyView second = auth.keys.create(user, request, idempotency);

        assertThat(second.id()).isEqualTo(first.id());
        assertThat(second.key()).isNull();
        assertThat(Stream.of(ApiKey.TABLE, Receipt.TABLE)
                        .flatMap(table ->
                                auth
                                        .store
                                        .find(
                                                table,
                                                Query.where(Filter.EVERYTHING).limitedTo(1000))
                                        .items()
                                        .stream())
                        .map(document -> Json.write(document.body())))
                .anyMatch(body -> body.contains(first.id()))
                .noneMatch(body -> body.contains(first.key()));
    }

    @Test
    void aKeyCannotMakeAWiderOne() {
        Caller narrowed = holder(make(auth.newUser(true), Scope.WRITE, null));

        assertRefused(ErrorCode.FORBIDDEN, () -> make(narrowed, Scope.ADMIN, null));
        assertRefused(
                ErrorCode.FORBIDDEN,
                () -> auth.keys.create(narrowed, new NewKey("theirs", null, null, user.name()), Idempotency.UNKEYED));
    }

    @Test
    void aKeyCannotMakeOneThatOutlivesIt() {
        Instant end = auth.clock.instant().plusSeconds(60);
        Caller brief = holder(make(user, null, end));

        assertThat(make(brief, null, null).expiresAt()).isEqualTo(end);
        assertRefused(ErrorCode.FORBIDDEN, () -> make(brief, null, end.plusSeconds(1)));
    }

    @Test
    void aKeyStopsAtItsExpiry() {
        String key = make(user, null, auth.clock.instant().plusSeconds(60)).key();

        auth.clock.advance(Duration.ofSeconds(59));
        assertThat(auth.works(key)).isTrue();
        auth.clock.advance(Duration.ofSeconds(1));
        assertThat(auth.works(key)).isFalse();
    }

    @Test
    void anAdminsKeyLosesItsRightsWithTheAdmin() {
        Caller admin = auth.newUser(true);
        KeyView key = make(admin, Scope.ADMIN, null);
        assertThat(holder(key).admin()).isTrue();

        auth.users.change(ADMIN, admin.name(), new UserChange(null, false, null), Precondition.NONE);

        assertThat(holder(key).admin()).isFalse();
        assertThat(holder(key).scope()).isEqualTo(Scope.WRITE);
    }

    @Test
    void theListShowsTheLastUse() {
        KeyView key = make(user, null, null);
        assertThat(auth.keys.view(user, key.id()).lastUsed()).isNull();
        holder(key);
        auth.clock.advance(Duration.ofMinutes(2));

        assertThat(race(() -> holder(key))).hasSize(8);

        assertThat(auth.keys.list(user, null, Paging.of(null, null)).items())
                .extracting(KeyView::lastUsed)
                .containsExactly(auth.clock.instant());
    }

    @Test
    void onlyItsUserOrAnAdminRevokesAKey() {
        KeyView key = make(user, null, null);

        assertRefused(ErrorCode.NOT_FOUND, () -> auth.keys.revoke(auth.newUser(false), key.id()));
        assertThat(auth.works(key.key())).isTrue();
        auth.keys.revoke(ADMIN, key.id());
        assertThat(auth.works(key.key())).isFalse();
    }

    @Test
    void aNewAdminKeyReplacesTheOldOneWhichARestartDoesNotBringBack() {
        AdminKey setting = new AdminKey(auth.store, auth.users, auth.clock);
        String first = "cairn_" + Secrets.next();
        String second = "cairn_" + Secrets.next();
        setting.install(first);
        auth.users.change(auth.newUser(true), "admin", new UserChange(null, false, true), Precondition.NONE);

        setting.install(second);
        setting.install(first);

        assertThat(auth.works(first)).isFalse();
        assertThat(auth.credentials.identify(second)).contains(new Caller("admin", true, Scope.ADMIN, second));
    }

    private static KeyView make(Caller caller, Scope scope, Instant expiresAt) {
        return auth.keys.create(
                caller,
                new NewKey("test", scope == null ? null : List.of(scope), expiresAt, null),
                Idempotency.UNKEYED);
    }

    private static Caller holder(KeyView key) {
        return auth.credentials.identify(key.key()).orElseThrow();
    }
}
