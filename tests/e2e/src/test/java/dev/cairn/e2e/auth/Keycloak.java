package dev.cairn.e2e.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.UUID;

/** A real Keycloak on loopback, from the distribution that Maven fetched, with the realm in keycloak-realm.json. */
final class Keycloak implements AutoCloseable {
    private final String password = UUID.randomUUID().toString();
    private final String clientSecret = UUID.randomUUID().toString();
    private final int port = freePort();
    private final String url = "http://127.0.0.1:" + port;
    private Command.Run server;

    Keycloak() throws IOException {}

    /** What Cairn is told. */
    Map<String, String> settings() {
        return Map.of(
                "CAIRN_OIDC_DISCOVERY_URL", url + "/realms/lab/.well-known/openid-configuration",
                "CAIRN_OIDC_CLIENT_ID", "cairn",
                "CAIRN_OIDC_CLIENT_SECRET", clientSecret,
                "CAIRN_OIDC_ALLOW", "groups=physics",
                "CAIRN_OIDC_ADMINS", "groups=operators");
    }

    void start(String callback) throws IOException {
        Path home = Folders.scratch("keycloak");
        Command.of("tar", "-xzf", System.getProperty("cairn.keycloak"), "--strip-components=1")
                .in(home)
                .succeeds();
        try (InputStream realm = Keycloak.class.getResourceAsStream("/keycloak-realm.json")) {
            Files.copy(
                    realm, Files.createDirectories(home.resolve("data/import")).resolve("lab-realm.json"));
        }
        server = Command.of(
                        home.resolve("bin/kc.sh").toString(),
                        "start-dev",
                        "--import-realm",
                        "--db=dev-mem",
                        "--http-host=127.0.0.1",
                        "--http-port=" + port)
                .env(Map.of(
                        "CALLBACK",
                        callback,
                        "CLIENT_SECRET",
                        clientSecret,
                        "PASSWORD",
                        password,
                        "KC_BOOTSTRAP_ADMIN_USERNAME",
                        "root",
                        "KC_BOOTSTRAP_ADMIN_PASSWORD",
                        password,
                        "JAVA_OPTS",
                        "-Xmx768m " + Command.QUICK_JVM))
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        server.awaitOutput("Listening on");
    }

    Browser.Page signIn(Browser browser, Browser.Page form, String user) {
        assertThat(form.url()).as(form::text).startsWith(url).contains("code_challenge_method=S256", "nonce=");
        return browser.submit(form, Map.of("username", user, "password", password));
    }

    /** Keycloak's own access, ID and refresh tokens. */
    Response tokensOf(String user) {
        return asClient(
                        "token",
                        Map.of("grant_type", "password", "scope", "openid", "username", user, "password", password))
                .expect(200);
    }

    void setDeviceGrant(boolean enabled) {
        Response root = new Request("POST", url + "/realms/master/protocol/openid-connect/token")
                .form(Map.of(
                        "grant_type", "password", "client_id", "admin-cli", "username", "root", "password", password))
                .send();
        new Request("PUT", url + "/admin/realms/lab/clients/cairn")
                .header("Authorization", "Bearer " + root.string("/access_token"))
                .json(Map.of(
                        "attributes", Map.of("oauth2.device.authorization.grant.enabled", String.valueOf(enabled))))
                .send()
                .expect(204);
        asClient("auth/device", Map.of("code_challenge_method", "S256", "code_challenge", "A".repeat(43)))
                .expect(enabled ? 200 : 400);
    }

    @Override
    public void close() {
        if (server != null) {
            server.process().descendants().forEach(ProcessHandle::destroyForcibly);
            server.process().destroyForcibly().onExit().join();
        }
    }

    private Response asClient(String endpoint, Map<String, String> form) {
        return new Request("POST", url + "/realms/lab/protocol/openid-connect/" + endpoint)
                .header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(("cairn:" + clientSecret).getBytes(UTF_8)))
                .form(form)
                .send();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
