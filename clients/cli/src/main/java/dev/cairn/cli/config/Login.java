package dev.cairn.cli.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.errors.CliException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What is kept for one profile on one server. An API key has no refresh token and no expiry. */
public record Login(
        String server,
        String profile,
        String token,
        @Nullable String refreshToken,
        @Nullable Instant expiresAt) {
    public static final String DEFAULT_PROFILE = "default";

    public static final String CLIENT_ID = "cairn-cli";

    /** From the token route's answer. The expiry is by this machine's clock, which need not agree with the server's. */
    public static Login fromTokens(String server, String profile, JsonNode tokens) {
        if (!tokens.path("access_token").isTextual()) {
            throw new CliException(server + " sent no access token. Is it a Cairn server?");
        }
        return new Login(
                server,
                profile,
                tokens.path("access_token").asText(),
                tokens.path("refresh_token").textValue(),
                Instant.now().plusSeconds(tokens.path("expires_in").asLong()));
    }

    boolean lastsUntil(Instant time) {
        return expiresAt == null || expiresAt.isAfter(time);
    }

    boolean isFor(String otherServer, String otherProfile) {
        return server.equals(otherServer) && profile.equals(otherProfile);
    }

    @Override
    public String toString() {
        return profile + " at " + server;
    }
}
