package dev.cairn.cli.auth;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.config.Connection;
import dev.cairn.cli.config.Login;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.input.Input;
import java.io.Console;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "login",
        description = "Sign in through a browser on any device, and stay signed in.",
        footer = {"  cairn login --url https://cairn.example.org", "  cairn login --token < instrument.key"})
public final class LoginCommand extends ClientCommand {
    private static final String STANDARD_INPUT = "-";

    @Option(
            names = "--token",
            arity = "0..1",
            fallbackValue = STANDARD_INPUT,
            paramLabel = "-",
            description = "Use an API key, or an access token of the site's provider, from standard input.")
    private @Nullable String token;

    @Option(
            names = "--scope",
            paramLabel = "SCOPE",
            description = "Limit a new session to read or write. Default: all that you may do.")
    private String scope = "";

    @Override
    protected void run() throws IOException, InterruptedException {
        Connection connection = connection();
        Api anonymous = new Api(connection.server(), Optional::empty);
        String server = connection.server().toString();
        Login login = token == null
                ? Login.fromTokens(server, connection.profile(), new DeviceLogin(anonymous, terminal()).run(scope))
                : fromSecret(anonymous, connection.profile(), secret(token));
        JsonNode me = new Api(connection.server(), () -> Optional.of(login.token()))
                .get("/v1/auth/me")
                .send();
        Optional<Login> earlier = connection.logins().read().find(server, connection.profile());
        connection.logins().update(logins -> logins.with(login).withDefaultServer(server));
        earlier.ifPresent(this::endQuietly);
        show(
                me,
                () -> terminal()
                        .line("Signed in to " + server + " as "
                                + me.path("name").asText() + "."));
        if (connection.hasGivenToken()) {
            terminal().note("CAIRN_TOKEN is set, and is used in place of this login until you unset it.");
        }
    }

    private Login fromSecret(Api server, String profile, String secret) {
        boolean works = server.post("/v1/auth/validate")
                .json(Map.of("token", secret))
                .send()
                .path("active")
                .asBoolean();
        if (works && !secret.startsWith("cairn_")) {
            throw new CliException("That is a short-lived token of Cairn's. Use an API key, or run 'cairn login'.");
        } else if (works && !scope.isEmpty()) {
            throw new CliException(
                    "A key has its own scope. Leave out --scope, or make a key with 'cairn key create'.");
        } else if (works) {
            return new Login(server.server().toString(), profile, secret, null, null);
        } else if (secret.startsWith("cairn_")) {
            throw new CliException("That is no API key that works here: it is unknown, expired or revoked.");
        }
        JsonNode tokens = server.post("/v1/auth/token")
                .form(Map.of(
                        "grant_type",
                        "urn:ietf:params:oauth:grant-type:token-exchange",
                        "client_id",
                        Login.CLIENT_ID,
                        "scope",
                        scope,
                        "subject_token_type",
                        "urn:ietf:params:oauth:token-type:access_token",
                        "subject_token",
                        secret))
                .send();
        return Login.fromTokens(server.server().toString(), profile, tokens);
    }

    private String secret(String argument) throws IOException {
        if (!argument.equals(STANDARD_INPUT)) {
            terminal().note("Others may see a command line. Next time leave the value out, and paste or pipe it.");
        }
        String secret = (argument.equals(STANDARD_INPUT) ? ask() : argument).strip();
        if (secret.isEmpty()) {
            throw new CliException("No token was given. Paste it when asked, or pipe it in.");
        }
        return secret;
    }

    // Java 17 has a console only at a terminal. Later ones may have one in a pipe too, where it reads the pipe.
    @SuppressWarnings("SystemConsoleNull")
    private static String ask() throws IOException {
        Console console = System.console();
        if (console == null) {
            return new Input(STANDARD_INPUT).text();
        }
        return new String(requireNonNullElse(console.readPassword("Token: "), new char[0]));
    }

    private void endQuietly(Login replaced) {
        try {
            LogoutCommand.endSession(replaced);
        } catch (CliException failure) {
            terminal().note("The session that this one replaces could not be ended: " + failure.getMessage());
        }
    }
}
