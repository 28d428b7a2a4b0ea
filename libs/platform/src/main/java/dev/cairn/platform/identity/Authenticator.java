package dev.cairn.platform.identity;

import dev.cairn.platform.errors.ErrorCode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds who holds a credential: the auth service from its store, the others by asking it. */
public interface Authenticator {
    /** Empty if the token is unknown, expired or revoked, or its user is disabled. */
    Optional<Caller> identify(String token);

    /** The caller that an {@code Authorization} header names; with no header, the anonymous one. */
    default Caller authenticate(@Nullable String authorization) {
        if (authorization == null) {
            return Caller.ANONYMOUS;
        }
        String[] parts = authorization.strip().split(" +", 2);
        if (parts.length != 2 || !parts[0].equalsIgnoreCase("Bearer")) {
            throw ErrorCode.UNAUTHENTICATED.because("Send the token or API key as 'Authorization: Bearer <token>'.");
        }
        return identify(parts[1])
                .orElseThrow(() -> ErrorCode.UNAUTHENTICATED.because(
                        "The token or API key is unknown, expired or revoked. Sign in again, or use another key."));
    }
}
