package dev.cairn.auth.provider;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cairn.auth.Secrets;
import dev.cairn.auth.oauth.Form;
import dev.cairn.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jws.AlgorithmIdentifiers;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** A provider with what Keycloak does not have: opaque tokens, and faults on demand. */
final class SmallProvider implements AutoCloseable {
    static final String CLIENT = "cairn";
    static final String SECRET = "s3cret";

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, ObjectNode> opaque = new ConcurrentHashMap<>();
    private final PublicJsonWebKey key = newKey();

    final String issuer = "http://127.0.0.1:" + server.getAddress().getPort();
    final ObjectNode discovery = Json.object()
            .put("issuer", issuer)
            .put("authorization_endpoint", issuer + "/authorize")
            .put("token_endpoint", issuer + "/token")
            .put("introspection_endpoint", issuer + "/introspect")
            .put("jwks_uri", issuer + "/keys");

    record Settings(
            Optional<URI> discoveryUrl,
            Optional<String> clientId,
            Optional<String> clientSecret,
            List<String> scopes,
            Optional<List<String>> allow,
            Optional<List<String>> admins,
            String nameClaim,
            Optional<String> audience,
            Optional<URI> introspectionUrl)
            implements ProviderSettings {}

    SmallProvider() throws IOException {
        server.createContext("/discovery", exchange -> answer(exchange, 200, Json.write(discovery)));
        server.createContext("/keys", exchange -> answer(exchange, 200, new JsonWebKeySet(key).toJson()));
        server.createContext("/introspect", this::introspect);
        server.start();
    }

    static PublicJsonWebKey newKey() {
        try {
            PublicJsonWebKey key = EcJwkGenerator.generateJwk(EllipticCurves.P256);
            key.setKeyId("only");
            return key;
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    ProviderSettings settings(List<String> allow) {
        return new Settings(
                Optional.of(URI.create(issuer + "/discovery")),
                Optional.of(CLIENT),
                Optional.of(SECRET),
                List.of(),
                Optional.ofNullable(allow),
                Optional.of(List.of("groups=operators")),
                "preferred_username",
                Optional.empty(),
                Optional.empty());
    }

    String signed(ObjectNode claims) throws JoseException {
        return signed(claims, key);
    }

    static String signed(ObjectNode claims, PublicJsonWebKey key) throws JoseException {
        JsonWebSignature token = new JsonWebSignature();
        token.setAlgorithmHeaderValue(AlgorithmIdentifiers.ECDSA_USING_P256_CURVE_AND_SHA256);
        token.setKeyIdHeaderValue(key.getKeyId());
        token.setKey(key.getPrivateKey());
        token.setPayload(Json.write(claims));
        return token.getCompactSerialization();
    }

    String opaque(ObjectNode claims) {
        String token = Secrets.next() + "+&=";
        opaque.put(token, claims.deepCopy().put("active", true));
        return token;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void introspect(HttpExchange exchange) throws IOException {
        String expected = "Basic " + Base64.getEncoder().encodeToString((CLIENT + ":" + SECRET).getBytes(UTF_8));
        String token = Form.read(exchange.getRequestBody()).required("token");
        answer(
                exchange,
                expected.equals(exchange.getRequestHeaders().getFirst("Authorization")) ? 200 : 401,
                Json.write(opaque.getOrDefault(token, Json.object().put("active", false))));
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
        }
    }
}
