package dev.cairn.cli.config;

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

    boolean isFor(String otherServer, String otherProfile) {
        return server.equals(otherServer) && profile.equals(otherProfile);
    }

    @Override
    public String toString() {
        return profile + " at " + server;
    }
}
