package dev.cairn.auth.sessions;

import dev.cairn.auth.Secrets;
import dev.cairn.platform.Hashes;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A refresh token or a browser's cookie. Its first half stays for the session's life, and its second changes at each
 * refresh. So a token with the right first half and the wrong second is an old one used again, however old, and no
 * list of spent tokens is needed. The session's id, which is no secret, is a hash of the first half.
 */
record SessionSecret(String family, String turn) {
    private static final String PREFIX = "cairn_session_";
    private static final Pattern FORM = Pattern.compile(PREFIX + "([A-Za-z0-9_-]{43})([A-Za-z0-9_-]{43})");
    private static final int ID_DIGITS = 32;
    private static final Pattern ID = Pattern.compile("s_[0-9a-f]{" + ID_DIGITS + "}");

    static SessionSecret first() {
        return new SessionSecret(Secrets.next(), Secrets.next());
    }

    static Optional<SessionSecret> parse(String text) {
        Matcher parts = FORM.matcher(text);
        return parts.matches() ? Optional.of(new SessionSecret(parts.group(1), parts.group(2))) : Optional.empty();
    }

    static boolean isSessionId(String text) {
        return ID.matcher(text).matches();
    }

    SessionSecret next() {
        return new SessionSecret(family, Secrets.next());
    }

    String sessionId() {
        return "s_" + Hashes.sha256(family).substring(0, ID_DIGITS);
    }

    String text() {
        return PREFIX + family + turn;
    }

    String hash() {
        return Hashes.sha256(text());
    }

    boolean isCurrentFor(Session session) {
        return Secrets.same(hash(), session.secretHash());
    }

    /** Leaves out the secret. */
    @Override
    public String toString() {
        return sessionId();
    }
}
