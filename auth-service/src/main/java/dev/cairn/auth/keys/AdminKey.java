package dev.cairn.auth.keys;

import dev.cairn.auth.users.Users;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.Ids;
import dev.cairn.platform.identity.Scope;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.query.Value.Path;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Optional;

/** The key with which whoever deploys Cairn first gets in, and gets back in. */
@Singleton
public final class AdminKey {
    private static final String SETTING = "CAIRN_ADMIN_KEY";

    private final Store store;
    private final Users users;
    private final Clock clock;

    public AdminKey(Store store, Users users, Clock clock) {
        this.store = store;
        this.users = users;
        this.clock = clock;
    }

    /** A key that has been seen before changes nothing. A new one takes the place of the setting's earlier key. */
    public void install(String secret) {
        if (!ApiKey.isSecret(secret)) {
            throw new ConfigurationException("Set " + SETTING + " to 'cairn_' and 43 random base64url characters");
        }
        String hash = Hashes.sha256(secret);
        Optional<ApiKey> installed = store.transaction(
                transaction -> ApiKey.REPOSITORY.get(transaction, hash).isPresent()
                        ? Optional.empty()
                        : Optional.of(replaceWith(transaction, hash)));
        installed.ifPresent(key -> ApiKeys.audit(SETTING, "key.created", key));
    }

    private ApiKey replaceWith(Documents transaction, String hash) {
        String admin = users.restoreFirstAdmin(transaction).name();
        ApiKey.REPOSITORY.replaceAll(
                transaction,
                ApiKey.REPOSITORY
                        .scan(transaction, Path.of("madeBy").is(SETTING))
                        .map(earlier -> earlier.changedTo(earlier.value().asRevoked()))
                        .toList());
        String id = Ids.next(ApiKey.ID_PREFIX);
        ApiKey key = new ApiKey(hash, id, admin, SETTING, Scope.ADMIN, SETTING, clock.instant(), null, null, false);
        return ApiKey.REPOSITORY.insert(transaction, key).value();
    }
}
