package dev.cairn.auth.keys;

import dev.cairn.platform.identity.Scope;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A key as stored, under the hash of its secret. A revoked one is kept, so that a restart cannot bring it back.
 *
 * @param madeBy a user's name, or the setting that held the key
 */
public record ApiKey(
        String hash,
        String id,
        String user,
        String name,
        Scope scope,
        String madeBy,
        Instant created,
        @Nullable Instant expiresAt,
        @Nullable Instant lastUsed,
        boolean revoked) {
    public static final Table TABLE = Table.named("api_keys").orderedBy("id").searchableBy("user", "madeBy", "revoked");
    static final Repository<ApiKey> REPOSITORY = new Repository<>(TABLE, ApiKey.class, ApiKey::hash);

    static final String ID_PREFIX = "k";
    static final String SECRET_PREFIX = "cairn_";
    private static final Pattern SECRET = Pattern.compile(SECRET_PREFIX + "[A-Za-z0-9_-]{43}");

    public static boolean isSecret(String token) {
        return SECRET.matcher(token).matches();
    }

    boolean worksAt(Instant time) {
        return !revoked && (expiresAt == null || time.isBefore(expiresAt));
    }

    ApiKey usedAt(Instant time) {
        return new ApiKey(hash, id, user, name, scope, madeBy, created, expiresAt, time, revoked);
    }

    ApiKey asRevoked() {
        return new ApiKey(hash, id, user, name, scope, madeBy, created, expiresAt, lastUsed, true);
    }
}
