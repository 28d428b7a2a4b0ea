package dev.cairn.cli.config;

import java.nio.file.Path;
import java.util.Optional;

/** Where Cairn keeps one user's things, by the XDG base directory rules. */
public final class UserFolders {
    private UserFolders() {}

    public static Path config() {
        return setting("CAIRN_CONFIG_DIR").orElseGet(() -> standard("XDG_CONFIG_HOME", ".config"));
    }

    public static Path data() {
        return standard("XDG_DATA_HOME", ".local/share");
    }

    private static Path standard(String variable, String underHome) {
        Path home = setting("HOME").orElseGet(() -> Path.of(System.getProperty("user.home")));
        return setting(variable).orElse(home.resolve(underHome)).resolve("cairn");
    }

    private static Optional<Path> setting(String variable) {
        return Optional.ofNullable(System.getenv(variable))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
