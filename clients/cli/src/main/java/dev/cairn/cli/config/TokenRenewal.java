package dev.cairn.cli.config;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.errors.CliException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps a saved access token fresh. A refresh token works only once, so processes take turns under the login file's
 * lock, and one that finds the work done uses the result.
 */
final class TokenRenewal {
    /** Leaves time for the request that the token is wanted for. */
    private static final Duration MARGIN = Duration.ofSeconds(30);

    private TokenRenewal() {}

    static Optional<Login> fresh(Login seen, LoginFile file) {
        if (seen.refreshToken() == null || seen.lastsUntil(Instant.now().plus(MARGIN))) {
            return Optional.of(seen);
        }
        return file.update(logins -> logins.find(seen.server(), seen.profile())
                        .filter(saved -> saved.equals(seen) || !saved.lastsUntil(Instant.now()))
                        .map(saved -> logins.with(renew(saved)))
                        .orElse(logins))
                .find(seen.server(), seen.profile());
    }

    private static Login renew(Login login) {
        try {
            JsonNode tokens = new Api(URI.create(login.server()), Optional::empty)
                    .post("/v1/auth/token")
                    .form(Map.of(
                            "grant_type",
                            "refresh_token",
                            "client_id",
                            Login.CLIENT_ID,
                            "refresh_token",
                            requireNonNull(login.refreshToken())))
                    .send();
            return Login.fromTokens(login.server(), login.profile(), tokens);
        } catch (CliException failure) {
            if (failure instanceof ApiException refused && refused.code().equals("invalid_grant")) {
                throw new CliException(ApiException.describe(refused.problem()) + "\nRun 'cairn login'.", failure);
            } else if (login.lastsUntil(Instant.now())) {
                return login;
            }
            throw failure;
        }
    }
}
