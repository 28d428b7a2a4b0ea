package dev.cairn.local.up;

import dev.cairn.cli.config.Login;
import dev.cairn.cli.config.LoginFile;
import dev.cairn.cli.config.Logins;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** Points the CLI at the installation while it runs, and then back at the server that it used before. */
final class AdminLogin implements AutoCloseable {
    private final LoginFile file;
    private final String server;
    private final @Nullable String earlier;

    AdminLogin(LoginFile file, URI frontDoor, String key) {
        this.file = file;
        this.server = frontDoor.toString();
        this.earlier = file.read().defaultServer();
        Login admin = new Login(server, Login.DEFAULT_PROFILE, key, null, null);
        file.update(logins -> logins.with(admin).withDefaultServer(server));
    }

    /** The key is forgotten, so that it is never sent to whatever takes the port next. */
    @Override
    public void close() {
        file.update(logins -> {
            Logins rest = logins.without(server, Login.DEFAULT_PROFILE);
            return earlier != null && server.equals(rest.defaultServer()) ? rest.withDefaultServer(earlier) : rest;
        });
    }
}
