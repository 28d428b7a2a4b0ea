package dev.cairn.platform.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** The secret by which the services know each other. */
public record ServiceCredential(String secret) {
    public static final int MIN_LENGTH = 32;

    public boolean matches(@Nullable String offered) {
        return offered != null && MessageDigest.isEqual(offered.getBytes(UTF_8), secret.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return "ServiceCredential";
    }
}
