package dev.cairn.platform.http;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How much HTTP traffic one replica takes. Zero turns a limit off. */
@ConfigMapping(prefix = "cairn.admission")
public interface TrafficSettings {
    /** Requests that have begun and not ended, whether they run or wait for a thread. */
    @WithDefault("1000")
    int concurrentRequests();

    /** Requests a second from one user, over all their keys and sessions. */
    @WithDefault("0")
    int userRate();

    /** Requests a second from one address that name no user. */
    @WithDefault("0")
    int anonymousRate();
}
