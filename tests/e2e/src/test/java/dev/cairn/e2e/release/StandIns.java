package dev.cairn.e2e.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;

/** As much of an identity provider and of a schema engine as it takes to fill the tables that only they fill. */
final class StandIns implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final String url = "http://127.0.0.1:" + server.getAddress().getPort();

    StandIns() throws IOException {
        // The issuer is stored with each identity, so it must not change with the port. It is never called.
        answer("/discovery", 200, """
                {"issuer": "https://id.example.org", "authorization_endpoint": "URL/none", "token_endpoint": "URL/none",
                 "jwks_uri": "URL/none", "introspection_endpoint": "URL/introspect"}""".replace("URL", url));
        answer("/introspect", 200, """
                {"active": true, "aud": "cairn", "sub": "1234", "preferred_username": "visitor"}""");
        answer("/schemas", 200, "{}");
        answer("/schemas/unfinished", 500, "{}");
        server.start();
    }

    Map<String, String> settings() {
        return Map.of(
                "CAIRN_OIDC_DISCOVERY_URL", url + "/discovery",
                "CAIRN_OIDC_CLIENT_ID", "cairn",
                "CAIRN_OIDC_CLIENT_SECRET", "example",
                "CAIRN_OIDC_ALLOW", "*",
                "CAIRN_ENGINES_OUTSIDE_URL", url);
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(String prefix, int status, String body) {
        server.createContext(prefix, exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(status, 0);
                exchange.getResponseBody().write(body.getBytes(UTF_8));
            }
        });
    }
}
