package dev.cairn.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.auth.identity.Credentials;
import dev.cairn.auth.keys.ApiKeys;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.oauth.OAuthException;
import dev.cairn.auth.sessions.Sessions;
import dev.cairn.auth.sessions.SignIns;
import dev.cairn.auth.sessions.SignIns.Approval;
import dev.cairn.auth.sessions.Tokens;
import dev.cairn.auth.startup.AuthLayout;
import dev.cairn.auth.tokens.AccessTokens;
import dev.cairn.auth.tokens.SigningKeys;
import dev.cairn.auth.users.Users;
import dev.cairn.auth.users.Users.NewUser;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.identity.ServiceCredential;
import dev.cairn.store.Store;
import dev.cairn.store.TestStores;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The service's rules on a real store, with a clock that a test moves. Tests of one class share it, each with its own users. */
public final class AuthFixture {
    public static final Caller ADMIN = Caller.standIn("admin", true);
    public static final Lifetimes LIFETIMES =
            new Spans(Duration.ofMinutes(10), Duration.ofDays(90), Duration.ofDays(7), Duration.ofDays(30));
    public static final PublicUrl URL = PublicUrl.of("https://cairn.example.org/");

    private static final AtomicInteger USERS = new AtomicInteger();

    private record Spans(Duration accessToken, Duration idleSession, Duration browserSession, Duration signingKey)
            implements Lifetimes {}

    public final Store store = TestStores.fresh();
    public final MovingClock clock = new MovingClock();
    public final Users users = new Users(store, clock);
    public final ApiKeys keys = new ApiKeys(store, users, clock);
    public final SigningKeys signingKeys =
            new SigningKeys(store, new ServiceCredential(Secrets.next()), LIFETIMES, clock);
    public final AccessTokens accessTokens = new AccessTokens(signingKeys, URL, LIFETIMES, clock);
    public final Sessions sessions = new Sessions(store, users, clock);
    public final SignIns signIns = new SignIns(store, sessions, users, accessTokens, LIFETIMES, clock);
    public final Credentials credentials = new Credentials(keys, accessTokens, sessions, users);

    public AuthFixture() {
        AuthLayout.LAYOUT.applyTo(store);
        signingKeys.maintain();
    }

    public Caller newUser(boolean admin) {
        String name = "user" + USERS.incrementAndGet();
        users.create(ADMIN, new NewUser(name, null, admin), Idempotency.UNKEYED);
        return Caller.standIn(name, admin);
    }

    public Tokens signIn(Caller user) {
        return signIns.start(new Approval(user.name(), Client.CLI, Scope.ADMIN, "test", null));
    }

    public boolean works(String token) {
        return credentials.identify(token).isPresent();
    }

    public static void assertRefused(ErrorCode code, Runnable action) {
        assertThatThrownBy(action::run)
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo(code));
    }

    public static void assertRefused(OAuthError error, Runnable action) {
        assertThatThrownBy(action::run)
                .isInstanceOfSatisfying(
                        OAuthException.class,
                        refusal -> assertThat(refusal.error()).isEqualTo(error));
    }

    /** Runs the action on eight threads at once, and gives the results of those that were not refused. */
    public static <T> List<T> race(Supplier<T> action) {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        try {
            List<CompletableFuture<Optional<T>>> runs = Stream.generate(
                            () -> CompletableFuture.supplyAsync(() -> unlessRefused(action), threads))
                    .limit(8)
                    .toList();
            return runs.stream().flatMap(run -> run.join().stream()).toList();
        } finally {
            threads.shutdown();
        }
    }

    private static <T> Optional<T> unlessRefused(Supplier<T> action) {
        try {
            return Optional.of(action.get());
        } catch (Refusal | OAuthException refused) {
            return Optional.empty();
        }
    }
}
