package dev.cairn.auth.startup;

import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** What the auth service is told besides what every service is. */
@ConfigMapping(prefix = "cairn")
public interface AuthSettings {
    /** The API key of the user {@code admin}: {@code cairn_} and 43 random base64url characters. */
    Optional<String> adminKey();
}
