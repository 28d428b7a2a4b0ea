package dev.cairn.auth;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** How long things last. */
@ConfigMapping(prefix = "cairn.lifetimes")
public interface Lifetimes {
    @WithDefault("PT10M")
    Duration accessToken();

    /** A program's session ends once it has not been refreshed for this long. */
    @WithDefault("P90D")
    Duration idleSession();

    /** A browser, and the web interface in it, is signed out this long after signing in. */
    @WithDefault("P7D")
    Duration browserSession();

    /** A key signs access tokens for this long before a new one takes over. */
    @WithDefault("P30D")
    Duration signingKey();
}
