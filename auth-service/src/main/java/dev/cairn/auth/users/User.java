package dev.cairn.auth.users;

import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Scope;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A user as stored.
 *
 * @param issuer the provider at which the user signs in; a local account has none
 */
public record User(
        String name,
        String displayName,
        boolean admin,
        boolean disabled,
        @Nullable String issuer,
        Instant created) {
    public static final Table TABLE = Table.named("users").orderedBy("name").withTextIn("displayName");
    static final Repository<User> REPOSITORY = new Repository<>(TABLE, User.class, User::name);

    public Scope widestScope() {
        return admin ? Scope.ADMIN : Scope.WRITE;
    }

    /** A credential never carries more than its user may do now, whatever it was made with. */
    public Scope limit(Scope granted) {
        return granted.includes(widestScope()) ? widestScope() : granted;
    }

    public Caller holding(String token, Scope granted) {
        Scope scope = limit(granted);
        return new Caller(name, scope == Scope.ADMIN, scope, token);
    }
}
