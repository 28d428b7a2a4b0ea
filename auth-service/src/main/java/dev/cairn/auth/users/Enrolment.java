package dev.cairn.auth.users;

import dev.cairn.auth.DisplayText;
import dev.cairn.json.Json;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.store.Documents;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a user at a person's first sign-in, and knows them again by issuer and subject alone. */
@Singleton
public final class Enrolment {
    public static final Table TABLE = Table.named("identities");

    /**
     * Someone whom a provider has vouched for.
     *
     * @param wantedName any text; it is only where the search for a free name starts
     * @param admin the settings make this person an admin
     */
    public record Person(String issuer, String subject, String wantedName, String displayName, boolean admin) {}

    /** {@code adminByRule} tells rights that go when the rule stops holding from those that an admin gave. */
    record Identity(String issuer, String subject, String user, boolean adminByRule) {}

    private record Change(@Nullable User before, User after) {}

    private static final Repository<Identity> IDENTITIES =
            new Repository<>(TABLE, Identity.class, identity -> key(identity.issuer(), identity.subject()));

    private final Store store;
    private final Clock clock;

    public Enrolment(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    public User recognise(Person person) {
        Change change = store.transaction(transaction -> IDENTITIES
                .get(transaction, key(person.issuer(), person.subject()))
                .map(known -> update(transaction, known, person))
                .orElseGet(() -> enrol(transaction, person)));
        User user = change.after();
        if (!user.equals(change.before())) {
            AuditLog.write(
                    user.name(),
                    change.before() == null ? "user.created" : "user.changed",
                    Map.of(
                            "user",
                            user.name(),
                            "admin",
                            Boolean.toString(user.admin()),
                            "issuer",
                            person.issuer(),
                            "subject",
                            person.subject()));
        }
        return user;
    }

    private Change enrol(Documents transaction, Person person) {
        String name = UserNames.candidates(person.wantedName())
                .filter(candidate -> User.REPOSITORY.get(transaction, candidate).isEmpty())
                .findFirst()
                .orElseThrow();
        String displayName = DisplayText.tidied(person.displayName()).orElse(name);
        User user = new User(name, displayName, person.admin(), false, person.issuer(), clock.instant());
        User.REPOSITORY.insert(transaction, user);
        IDENTITIES.insert(transaction, new Identity(person.issuer(), person.subject(), name, person.admin()));
        return new Change(null, user);
    }

    private static Change update(Documents transaction, Stored<Identity> known, Person person) {
        Identity identity = known.value();
        Stored<User> stored = User.REPOSITORY.get(transaction, identity.user()).orElseThrow();
        User old = stored.value();
        boolean admin = person.admin() || (old.admin() && !identity.adminByRule());
        String displayName = DisplayText.tidied(person.displayName()).orElse(old.displayName());
        User user = new User(old.name(), displayName, admin, old.disabled(), old.issuer(), old.created());
        if (!user.equals(old)) {
            User.REPOSITORY.replace(transaction, stored, user);
        }
        boolean byRule = person.admin() && (identity.adminByRule() || !old.admin());
        if (identity.adminByRule() != byRule) {
            IDENTITIES.replace(transaction, known, new Identity(person.issuer(), person.subject(), old.name(), byRule));
        }
        return new Change(old, user);
    }

    private static String key(String issuer, String subject) {
        return Hashes.sha256(Json.bytes(List.of(issuer, subject)));
    }
}
