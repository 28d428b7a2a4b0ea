package dev.cairn.cli.auth;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.config.Login;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Terminal;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The client's side of RFC 8628: show a code, then poll until the person has decided. */
final class DeviceLogin {
    private static final long USUAL_INTERVAL_SECONDS = 5;
    private static final long SLOW_DOWN_SECONDS = 5;

    private final Api server;
    private final Terminal terminal;

    DeviceLogin(Api server, Terminal terminal) {
        this.server = server;
        this.terminal = terminal;
    }

    /** Returns the token route's answer. */
    JsonNode run(String scope) throws InterruptedException {
        JsonNode codes = server.post("/v1/auth/device")
                .form(Map.of("client_id", Login.CLIENT_ID, "scope", scope))
                .send();
        terminal.note("Open this link in a browser, on any device:\n\n    "
                + codes.path("verification_uri_complete").asText()
                + "\n\nApprove the sign-in there if it shows the code "
                + codes.path("user_code").asText() + ". Waiting...");
        Map<String, String> grant = Map.of(
                "grant_type",
                "urn:ietf:params:oauth:grant-type:device_code",
                "client_id",
                Login.CLIENT_ID,
                "device_code",
                codes.path("device_code").asText());
        long interval = codes.path("interval").asLong(USUAL_INTERVAL_SECONDS);
        Instant deadline = Instant.now().plusSeconds(codes.path("expires_in").asLong());
        while (Instant.now().isBefore(deadline)) {
            TimeUnit.SECONDS.sleep(interval);
            try {
                return server.post("/v1/auth/token").form(grant).send();
            } catch (ApiException answer) {
                if (answer.code().equals("slow_down")) {
                    interval += SLOW_DOWN_SECONDS;
                } else if (!answer.code().equals("authorization_pending") && answer.status() < 429) {
                    throw new CliException(ApiException.describe(answer.problem()), answer);
                }
            } catch (CliException unreachable) {
                // The request is in the server's store, and outlasts a restart or a dropped connection.
                terminal.note(unreachable.getMessage() + " Still waiting...");
            }
        }
        throw new CliException("The code has expired. Run 'cairn login' again.");
    }
}
