package dev.cairn.cli.auth;

import dev.cairn.cli.api.Api;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.config.Connection;
import dev.cairn.cli.config.Login;
import dev.cairn.cli.errors.CliException;
import dev.cairn.json.Json;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "logout",
        description = "End this session and forget it. A saved API key is forgotten, not revoked.",
        footer = {"  cairn logout", "  cairn logout --everywhere"})
public final class LogoutCommand extends ClientCommand {
    @Option(names = "--everywhere", description = "End all your sessions, in every terminal and browser.")
    private boolean everywhere;

    @Override
    protected void run() {
        Connection connection = connection();
        String server = connection.server().toString();
        if (everywhere) {
            api().delete("/v1/auth/sessions").send();
        }
        Optional<Login> login = connection.logins().read().find(server, connection.profile());
        if (login.isPresent()) {
            connection.logins().update(logins -> logins.without(server, connection.profile()));
            try {
                endSession(login.get());
            } catch (CliException failure) {
                throw new CliException(
                        "The login is forgotten here, but the server did not end its session. To end it, sign in and"
                                + " run 'cairn logout --everywhere'.\n" + failure.getMessage(),
                        failure);
            }
        }
        boolean signedOut = login.isPresent() || everywhere;
        show(
                Json.object().put("server", server).put("signedOut", signedOut),
                () -> terminal().line((signedOut ? "Signed out of " : "No login was saved for ") + server + "."));
        if (connection.hasGivenToken()) {
            terminal().note("CAIRN_TOKEN is still set.");
        }
    }

    static void endSession(Login login) {
        if (login.refreshToken() != null) {
            new Api(URI.create(login.server()), Optional::empty)
                    .post("/v1/auth/revoke")
                    .form(Map.of("client_id", Login.CLIENT_ID, "token", login.refreshToken()))
                    .send();
        }
    }
}
