package dev.cairn.auth.device;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.Documents;
import dev.cairn.store.Repository;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import java.time.Duration;
import java.time.Instant;

/** The wrong codes that one user has typed lately. Only someone who is signed in can try a code at all. */
public record Guesses(String user, int wrong, Instant expiresAt) {
    public static final Table TABLE = Table.named("code_guesses").orderedBy("expiresAt");
    static final Repository<Guesses> REPOSITORY = new Repository<>(TABLE, Guesses.class, Guesses::user);

    static final int LIMIT = 10;
    static final Duration WINDOW = Duration.ofMinutes(15);

    /** Writes even for a right code, so that guesses sent all at once are still counted one after another. */
    static void count(Documents transaction, String user, boolean right, Instant now) {
        Guesses sofar = REPOSITORY
                .get(transaction, user)
                .map(Stored::value)
                .filter(guesses -> guesses.expiresAt.isAfter(now))
                .orElse(new Guesses(user, 0, now.plus(WINDOW)));
        if (sofar.wrong >= LIMIT) {
            throw ErrorCode.RATE_LIMITED.because("Too many wrong codes. Try again in %d minutes.", WINDOW.toMinutes());
        }
        REPOSITORY.put(transaction, new Guesses(user, sofar.wrong + (right ? 0 : 1), sofar.expiresAt));
    }
}
