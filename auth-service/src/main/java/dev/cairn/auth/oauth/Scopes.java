package dev.cairn.auth.oauth;

import static java.util.stream.Collectors.joining;

import dev.cairn.platform.identity.Scope;
import java.util.Comparator;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Scopes as OAuth spells them: names with spaces between. */
public final class Scopes {
    /** Client libraries send these out of habit. They ask for nothing that Cairn limits. */
    private static final Set<String> IGNORED = Set.of("", "openid", "profile", "email", "offline_access");

    private Scopes() {}

    /** The widest that is named; with none named, all that the user may do. */
    public static Scope parse(String names) {
        return Stream.of(names.split(" ", -1))
                .filter(name -> !IGNORED.contains(name))
                .map(Scopes::named)
                .max(Comparator.naturalOrder())
                .orElse(Scope.ADMIN);
    }

    public static String spell(Scope widest) {
        return widest.included().stream().map(Scopes::nameOf).collect(joining(" "));
    }

    public static String nameOf(Scope scope) {
        return scope.name().toLowerCase(Locale.ROOT);
    }

    private static Scope named(String name) {
        return Stream.of(Scope.values())
                .filter(scope -> nameOf(scope).equals(name))
                .findFirst()
                .orElseThrow(() -> OAuthError.INVALID_SCOPE.because("The scopes are read, write and admin."));
    }
}
