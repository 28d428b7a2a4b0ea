package dev.cairn.platform.identity;

/**
 * The user on whose behalf a request runs.
 *
 * @param admin the user is an admin, and the credential has the admin scope
 * @param token passed on to other services; empty for work that outlives its request
 */
public record Caller(String name, boolean admin, Scope scope, String token) {
    public static final Caller ANONYMOUS = new Caller("", false, Scope.READ, "");

    /** A user who is not here in person: one whose task is running, or whose rights are being asked about. */
    public static Caller standIn(String name, boolean admin) {
        return new Caller(name, admin, admin ? Scope.ADMIN : Scope.WRITE, "");
    }

    public boolean signedIn() {
        return !name.isEmpty();
    }

    /** Leaves out the token, which must never reach a log. */
    @Override
    public String toString() {
        return signedIn() ? name : "anonymous";
    }
}
