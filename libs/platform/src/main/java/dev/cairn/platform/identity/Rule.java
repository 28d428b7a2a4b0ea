package dev.cairn.platform.identity;

import dev.cairn.platform.errors.ErrorCode;

/** Who may use a route or payload at all. */
public enum Rule {
    /** Credentials are not looked at: signing in, and descriptions of the service. */
    OPEN,
    /** Works without signing in, on what has been made public. */
    ANYONE,
    READ,
    WRITE,
    ADMIN,
    /** Needs the service credential, so gRPC only. A user's token may come with it. */
    SERVICE;

    public void check(Caller caller, boolean fromService) {
        switch (this) {
            case OPEN, ANYONE -> {}
            case READ -> require(caller, Scope.READ);
            case WRITE -> require(caller, Scope.WRITE);
            case ADMIN -> {
                require(caller, Scope.READ);
                if (!caller.admin()) {
                    throw ErrorCode.FORBIDDEN.because("Only an admin, with the admin scope, may do this.");
                }
            }
            case SERVICE -> {
                if (!fromService) {
                    throw ErrorCode.UNAUTHENTICATED.because("This call needs the service credential.");
                }
            }
        }
    }

    private static void require(Caller caller, Scope scope) {
        if (!caller.signedIn()) {
            throw ErrorCode.UNAUTHENTICATED.because(
                    "Sign in with 'cairn login', or send an API key as 'Authorization: Bearer <key>'.");
        }
        if (!caller.scope().includes(scope)) {
            throw ErrorCode.FORBIDDEN.because("This key or session may only read. Use one with the write scope.");
        }
    }
}
