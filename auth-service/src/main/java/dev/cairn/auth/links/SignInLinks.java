package dev.cairn.auth.links;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.auth.PublicUrl;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.keys.ApiKeys;
import dev.cairn.auth.sessions.SignedOut;
import dev.cairn.auth.users.User;
import dev.cairn.auth.users.Users;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.store.Documents;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes links, and honours each once. */
@Singleton
public final class SignInLinks {
    public static final Table TABLE = Table.named("sign_in_links").orderedBy("expiresAt");

    static final String PAGE = "/v1/auth/link";
    static final Duration USUAL_LIFETIME = Duration.ofDays(1);
    private static final Duration LONGEST_LIFETIME = Duration.ofDays(7);

    public record NewLink(String user, @Nullable Instant expiresAt) {}

    public record SignInLink(String url, String user, Instant expiresAt) {}

    record Ticket(String hash, String user, Instant expiresAt) {}

    private static final Repository<Ticket> TICKETS = new Repository<>(TABLE, Ticket.class, Ticket::hash);

    private final Store store;
    private final Users users;
    private final ApiKeys keys;
    private final PublicUrl publicUrl;
    private final Clock clock;

    public SignInLinks(Store store, Users users, ApiKeys keys, PublicUrl publicUrl, Clock clock) {
        this.store = store;
        this.users = users;
        this.keys = keys;
        this.publicUrl = publicUrl;
        this.clock = clock;
    }

    public SignInLink create(Caller admin, NewLink request) {
        if (keys.expiryOf(admin).isPresent()) {
            throw ErrorCode.FORBIDDEN.because(
                    "A key that expires cannot make a sign-in link, since the session would outlive it.");
        }
        Instant now = clock.instant();
        Instant expiresAt = requireNonNullElse(request.expiresAt(), now.plus(USUAL_LIFETIME));
        if (!expiresAt.isAfter(now) || expiresAt.isAfter(now.plus(LONGEST_LIFETIME))) {
            throw ErrorCode.MALFORMED
                    .because("A link must expire within the next %d days.", LONGEST_LIFETIME.toDays())
                    .at("/expiresAt");
        }
        String user = users.requireActive(request.user()).name();
        String secret = Secrets.next();
        TICKETS.insert(store, new Ticket(Hashes.sha256(secret), user, expiresAt));
        AuditLog.write(admin.name(), "sign-in-link.created", Map.of("user", user));
        return new SignInLink(publicUrl.at(PAGE + "?ticket=" + secret), user, expiresAt);
    }

    /** Whom the link is for. Looking does not use it up, because mail programs open links by themselves. */
    public User holderOf(String secret) {
        return activeUser(require(store, secret));
    }

    public User use(String secret) {
        return activeUser(store.transaction(transaction -> {
            Stored<Ticket> ticket = require(transaction, secret);
            TICKETS.delete(transaction, ticket);
            return ticket;
        }));
    }

    public void withdraw(@Observes SignedOut signedOut) {
        store.atomically(transaction -> TICKETS.deleteAll(
                transaction,
                TICKETS.scan(transaction, Filter.EVERYTHING)
                        .filter(ticket -> ticket.value().user().equals(signedOut.user()))
                        .toList()));
    }

    public void forgetExpired() {
        TICKETS.deleteMatching(store, Path.of("expiresAt").isBefore(clock.instant()));
    }

    private Stored<Ticket> require(Documents in, String secret) {
        return TICKETS.get(in, Hashes.sha256(secret))
                .filter(ticket -> ticket.value().expiresAt().isAfter(clock.instant()))
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because(
                        "This link has been used, or has expired. Ask an admin for a new one."));
    }

    private User activeUser(Stored<Ticket> ticket) {
        return users.active(ticket.value().user())
                .orElseThrow(() -> ErrorCode.FORBIDDEN.because("The account is disabled. Ask an admin."));
    }
}
