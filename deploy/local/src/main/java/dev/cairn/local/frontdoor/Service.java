package dev.cairn.local.frontdoor;

import java.util.List;
import java.util.Locale;

/** The three services, and the paths that each one serves. */
public enum Service {
    AUTH("/v1/auth", "/.well-known"),
    SCHEMA("/v1/schemas"),
    DATA("/");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> prefixes;

    Service(String... prefixes) {
        this.prefixes = List.of(prefixes);
    }

    /** A prefix matches whole segments, as an ingress path of the type Prefix does. */
    public static Service serving(String path) {
        for (Service service : values()) {
            if (service.prefixes.stream().anyMatch(prefix -> path.equals(prefix) || path.startsWith(prefix + "/"))) {
                return service;
            }
        }
        return DATA;
    }

    public List<String> prefixes() {
        return prefixes;
    }

    /** As in "auth-service": the name of its module, its process and its log. */
    public String label() {
        return name().toLowerCase(Locale.ROOT) + "-service";
    }
}
