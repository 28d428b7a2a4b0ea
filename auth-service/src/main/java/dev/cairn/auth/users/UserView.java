package dev.cairn.auth.users;

import dev.cairn.platform.http.Revisioned;
import dev.cairn.store.Stored;
import java.time.Instant;

/**
 * A user as the API shows one.
 *
 * @param local made by an admin, not by signing in at the provider
 */
public record UserView(
        String name, String displayName, boolean admin, boolean disabled, boolean local, Instant created, long revision)
        implements Revisioned {
    static UserView of(Stored<User> stored) {
        User user = stored.value();
        return new UserView(
                user.name(),
                user.displayName(),
                user.admin(),
                user.disabled(),
                user.issuer() == null,
                user.created(),
                stored.revision());
    }
}
