package dev.cairn.auth.keys;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.auth.DisplayText;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.oauth.Scopes;
import dev.cairn.auth.users.User;
import dev.cairn.auth.users.Users;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.Ids;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes, lists, revokes and recognises API keys. A key never makes one that can do more or lasts longer. */
@Singleton
public final class ApiKeys {
    public record NewKey(
            String name,
            @Nullable List<Scope> scopes,
            @Nullable Instant expiresAt,
            @Nullable String user) {}

    /** Keeps a busy key from costing a write for each request. */
    private static final Duration LAST_USE_PRECISION = Duration.ofMinutes(1);

    private static final Filter NOT_REVOKED = Path.of("revoked").is(false);

    private final Store store;
    private final Users users;
    private final Clock clock;

    public ApiKeys(Store store, Users users, Clock clock) {
        this.store = store;
        this.users = users;
        this.clock = clock;
    }

    /** A repeated request gets the first answer without the secret, which is stored nowhere. */
    public KeyView create(Caller caller, NewKey request, Idempotency idempotency) {
        User owner = users.requireActive(ownerFor(caller, request.user()));
        String secret = ApiKey.SECRET_PREFIX + Secrets.next();
        ApiKey key = new ApiKey(
                Hashes.sha256(secret),
                Ids.next(ApiKey.ID_PREFIX),
                owner.name(),
                DisplayText.checked(request.name(), "name"),
                scopeFor(caller, owner, request.scopes()),
                caller.name(),
                clock.instant(),
                expiryFor(caller, request.expiresAt()),
                null,
                false);
        KeyView answer = store.transaction(transaction -> idempotency.run(
                transaction,
                KeyView.class,
                () -> KeyView.of(ApiKey.REPOSITORY.insert(transaction, key).value())));
        if (!answer.id().equals(key.id())) {
            return answer;
        }
        audit(caller.name(), "key.created", key);
        return answer.showing(secret);
    }

    /** Newest first. Expired keys are listed until they are revoked. */
    public Page<KeyView> list(Caller caller, @Nullable String user, Paging paging) {
        Filter filter = Filter.and(NOT_REVOKED, Path.of("user").is(ownerFor(caller, user)));
        return ApiKey.REPOSITORY
                .find(store, paging.over(filter, Sort.descending("id")))
                .map(stored -> KeyView.of(stored.value()));
    }

    public KeyView view(Caller caller, String id) {
        return KeyView.of(require(store, caller, id).value());
    }

    public void revoke(Caller caller, String id) {
        ApiKey revoked = store.transaction(transaction -> {
            Stored<ApiKey> key = require(transaction, caller, id);
            return ApiKey.REPOSITORY
                    .replace(transaction, key, key.value().asRevoked())
                    .value();
        });
        audit(caller.name(), "key.revoked", revoked);
    }

    public void revokeBySecret(String secret) {
        withSecret(secret)
                .filter(key -> !key.revoked())
                .ifPresent(key -> revoke(new Caller(key.user(), false, key.scope(), secret), key.id()));
    }

    /** The key with this secret, if it still works. Notes that it was used. */
    public Optional<ApiKey> use(String secret) {
        Instant now = clock.instant();
        Optional<ApiKey> key = withSecret(secret).filter(found -> found.worksAt(now));
        key.filter(found -> lastUseIsStale(found, now)).ifPresent(found -> noteUse(found.hash(), now));
        return key;
    }

    /** When the caller's key expires. Empty for a key that does not, and for any other credential. */
    public Optional<Instant> expiryOf(Caller caller) {
        return withSecret(caller.token()).map(ApiKey::expiresAt);
    }

    private Optional<ApiKey> withSecret(String secret) {
        return ApiKey.isSecret(secret)
                ? ApiKey.REPOSITORY.get(store, Hashes.sha256(secret)).map(Stored::value)
                : Optional.empty();
    }

    private void noteUse(String hash, Instant now) {
        store.atomically(transaction -> ApiKey.REPOSITORY
                .get(transaction, hash)
                .filter(key -> lastUseIsStale(key.value(), now))
                .ifPresent(key ->
                        ApiKey.REPOSITORY.replace(transaction, key, key.value().usedAt(now))));
    }

    private static boolean lastUseIsStale(ApiKey key, Instant now) {
        return key.lastUsed() == null || key.lastUsed().plus(LAST_USE_PRECISION).isBefore(now);
    }

    private static String ownerFor(Caller caller, @Nullable String user) {
        String owner = requireNonNullElse(user, caller.name());
        if (!owner.equals(caller.name()) && !caller.admin()) {
            throw ErrorCode.FORBIDDEN.because("Only an admin, with the admin scope, may manage another user's keys.");
        }
        return owner;
    }

    private static Scope scopeFor(Caller caller, User owner, @Nullable List<Scope> asked) {
        if (asked != null && asked.isEmpty()) {
            throw ErrorCode.MALFORMED
                    .because("Name one or more of the scopes read, write and admin.")
                    .at("/scopes");
        }
        Scope scope = asked == null ? Scope.WRITE : Collections.max(asked);
        if (!owner.widestScope().includes(scope)) {
            throw ErrorCode.FORBIDDEN
                    .because("Only an admin's key can have the admin scope.")
                    .at("/scopes");
        }
        if (!caller.scope().includes(scope)) {
            throw ErrorCode.FORBIDDEN
                    .because("A key cannot make one with a wider scope than its own.")
                    .at("/scopes");
        }
        return scope;
    }

    private @Nullable Instant expiryFor(Caller caller, @Nullable Instant asked) {
        Instant latest = expiryOf(caller).orElse(null);
        if (asked == null) {
            return latest;
        }
        if (!asked.isAfter(clock.instant())) {
            throw ErrorCode.MALFORMED
                    .because("The expiry must be in the future.")
                    .at("/expiresAt");
        }
        if (latest != null && asked.isAfter(latest)) {
            throw ErrorCode.FORBIDDEN
                    .because("A key cannot make one that outlives it. This one expires at %s.", latest)
                    .at("/expiresAt");
        }
        return asked;
    }

    private static Stored<ApiKey> require(Documents in, Caller caller, String id) {
        Filter visible = caller.admin() ? Filter.EVERYTHING : Path.of("user").is(caller.name());
        return ApiKey.REPOSITORY
                .find(in, Query.where(Filter.and(Path.of("id").is(id), NOT_REVOKED, visible)))
                .items()
                .stream()
                .findFirst()
                .orElseThrow(
                        () -> ErrorCode.NOT_FOUND.because("There is no key with that id. List the keys to find it."));
    }

    static void audit(String actor, String action, ApiKey key) {

        AuditLog.write(actor, action, Map.of("user", key.user(), "key", key.id(), "scope", Scopes.nameOf(key.scope())));
    }
}
