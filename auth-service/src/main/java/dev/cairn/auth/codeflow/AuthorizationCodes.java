package dev.cairn.auth.codeflow;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.cairn.auth.PublicUrl;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.oauth.Client;
import dev.cairn.auth.oauth.Form;
import dev.cairn.auth.oauth.OAuthError;
import dev.cairn.auth.sessions.Session;
import dev.cairn.auth.sessions.Sessions;
import dev.cairn.auth.sessions.SignIns.Approval;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Scope;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Codes that carry a browser's sign-in to the web interface. Each works once, for whoever knows its PKCE verifier. */
@Singleton
public final class AuthorizationCodes {
    public static final Table TABLE = Table.named("authorization_codes").orderedBy("expiresAt");

    static final Duration LIFETIME = Duration.ofMinutes(1);

    record Code(String hash, String browser, Scope scope, String challenge, Instant expiresAt) {}

    private static final Repository<Code> CODES = new Repository<>(TABLE, Code.class, Code::hash);

    private final Store store;
    private final Sessions sessions;
    private final PublicUrl publicUrl;
    private final Clock clock;

    public AuthorizationCodes(Store store, Sessions sessions, PublicUrl publicUrl, Clock clock) {
        this.store = store;
        this.sessions = sessions;
        this.publicUrl = publicUrl;
        this.clock = clock;
    }

    /** The only place to which a code is ever sent. */
    public String redirectUri() {
        return publicUrl.at("/");
    }

    public void checkRedirect(Form request) {
        if (!request.optional("redirect_uri").map(redirectUri()::equals).orElse(true)) {
            throw ErrorCode.MALFORMED.because("The redirect_uri must be %s.", redirectUri());
        }
    }

    public String issue(Session browser, Scope scope, String challenge) {
        String code = Secrets.next();
        CODES.insert(
                store,
                new Code(
                        Hashes.sha256(code),
                        browser.id(),
                        scope,
                        challenge,
                        clock.instant().plus(LIFETIME)));
        return code;
    }

    /** A wrong verifier spends the code too. */
    public Approval redeem(Client client, String code, String verifier) {
        Client.WEB.require(client);
        String challenge =
                Secrets.base64url(Hashing.sha256().hashString(verifier, UTF_8).asBytes());
        return take(code)
                .filter(taken ->
                        taken.expiresAt().isAfter(clock.instant()) && Secrets.same(taken.challenge(), challenge))
                .flatMap(taken -> sessions.live(taken.browser())
                        .map(browser ->
                                new Approval(browser.user(), client, taken.scope(), "authorization code", browser)))
                .orElseThrow(() -> OAuthError.INVALID_GRANT.because(
                        "The code is unknown, used or expired, or the code_verifier is not its own."));
    }

    public void forgetExpired() {
        CODES.deleteMatching(store, Path.of("expiresAt").isBefore(clock.instant()));
    }

    private Optional<Code> take(String code) {
        return store.transaction(transaction -> {
            Optional<Stored<Code>> stored = CODES.get(transaction, Hashes.sha256(code));
            stored.ifPresent(found -> CODES.delete(transaction, found));
            return stored.map(Stored::value);
        });
    }
}
