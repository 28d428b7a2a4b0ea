package dev.cairn.cli.config;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The content of the login file. */
public record Logins(int version, @Nullable String defaultServer, List<Login> logins) {
    static final int VERSION = 1;
    static final Logins NONE = new Logins(VERSION, null, List.of());

    public Optional<Login> find(String server, String profile) {
        return logins.stream().filter(login -> login.isFor(server, profile)).findFirst();
    }

    /** Replaces the login for the same server and profile. */
    public Logins with(Login login) {
        Stream<Login> others = without(login.server(), login.profile()).logins.stream();
        return new Logins(
                version, defaultServer, Stream.concat(others, Stream.of(login)).toList());
    }

    public Logins without(String server, String profile) {
        return new Logins(
                version,
                defaultServer,
                logins.stream().filter(login -> !login.isFor(server, profile)).toList());
    }

    public Logins withDefaultServer(String server) {
        return new Logins(version, server, logins);
    }
}
