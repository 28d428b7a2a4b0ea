package dev.cairn.auth.users;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.auth.DisplayText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes, finds and changes users. */
@Singleton
public final class Users {
    public record NewUser(
            String name,
            @Nullable String displayName,
            @Nullable Boolean admin) {}

    /** What is left out stays as it is. */
    public record UserChange(
            @Nullable String displayName,
            @Nullable Boolean admin,
            @Nullable Boolean disabled) {}

    private final Store store;
    private final Clock clock;

    public Users(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    public UserView create(Caller admin, NewUser request, Idempotency idempotency) {
        String name = UserNames.checked(request.name());
        String displayName = DisplayText.checked(requireNonNullElse(request.displayName(), name), "displayName");
        User user = new User(name, displayName, Boolean.TRUE.equals(request.admin()), false, null, clock.instant());
        UserView created = store.transaction(transaction -> idempotency.run(transaction, UserView.class, () -> {
            if (User.REPOSITORY.get(transaction, name).isPresent()) {
                throw ErrorCode.ALREADY_EXISTS
                        .because("There is already a user '%s'. Choose another name.", name)
                        .at("/name");
            }
            return UserView.of(User.REPOSITORY.insert(transaction, user));
        }));
        if (created.created().equals(user.created())) {
            audit(admin, "user.created", created);
        }
        return created;
    }

    public UserView change(Caller admin, String name, UserChange change, Precondition precondition) {
        UserView changed = store.transaction(transaction -> {
            Stored<User> stored = require(transaction, name);
            precondition.check(stored.revision());
            User old = stored.value();
            User next = new User(
                    name,
                    DisplayText.checked(requireNonNullElse(change.displayName(), old.displayName()), "displayName"),
                    requireNonNullElse(change.admin(), old.admin()),
                    requireNonNullElse(change.disabled(), old.disabled()),
                    old.issuer(),
                    old.created());
            if (name.equals(admin.name()) && (next.disabled() || !next.admin())) {
                throw ErrorCode.CONFLICT.because("You cannot disable or demote yourself. Ask another admin.");
            }
            return UserView.of(next.equals(old) ? stored : User.REPOSITORY.replace(transaction, stored, next));
        });
        audit(admin, "user.changed", changed);
        return changed;
    }

    public boolean isEmpty() {
        return !User.REPOSITORY.anyMatch(store, Filter.EVERYTHING);
    }

    public UserView view(String name) {
        return UserView.of(require(store, name));
    }

    /** Those whose name starts with the text, or whose display name has its words. */
    public Page<UserView> search(@Nullable String text, Paging paging) {
        Filter filter = text == null || text.isBlank()
                ? Filter.EVERYTHING
                : Filter.or(Path.of("name").startsWith(text.toLowerCase(Locale.ROOT)), new Filter.Phrase(text));
        return User.REPOSITORY
                .find(store, paging.over(filter, Sort.ascending("name")))
                .map(UserView::of);
    }

    public List<User> findAll(Collection<String> names) {
        List<String> possible = names.stream().filter(UserNames::isWellFormed).toList();
        return User.REPOSITORY.getAll(store, possible).values().stream()
                .map(Stored::value)
                .toList();
    }

    /** Empty if there is no such user, or the user is disabled. */
    public Optional<User> active(String name) {
        return find(store, name).map(Stored::value).filter(user -> !user.disabled());
    }

    public User requireActive(String name) {
        User user = require(store, name).value();
        if (user.disabled()) {
            throw ErrorCode.CONFLICT.because("The user '%s' is disabled. Enable the account first.", name);
        }
        return user;
    }

    /** Makes the user {@code admin}, or gives it back its rights: this is an operator's way back in. */
    public User restoreFirstAdmin(Documents transaction) {
        String name = UserNames.FIRST_ADMIN;
        User admin = find(transaction, name)
                .map(Stored::value)
                .map(old -> new User(name, old.displayName(), true, false, null, old.created()))
                .orElseGet(() -> new User(name, "Administrator", true, false, null, clock.instant()));
        return User.REPOSITORY.put(transaction, admin).value();
    }

    private static Optional<Stored<User>> find(Documents in, String name) {
        return UserNames.isWellFormed(name) ? User.REPOSITORY.get(in, name) : Optional.empty();
    }

    private static Stored<User> require(Documents in, String name) {
        return find(in, name).orElseThrow(() -> ErrorCode.NOT_FOUND.because("There is no user '%s'.", name));
    }

    private static void audit(Caller admin, String action, UserView user) {
        AuditLog.write(
                admin.name(),
                action,
                Map.of(
                        "user", user.name(),
                        "admin", Boolean.toString(user.admin()),
                        "disabled", Boolean.toString(user.disabled())));
    }
}
