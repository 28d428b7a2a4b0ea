package dev.cairn.schema.engines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.cairn.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;

/**
 * The external schema API over mutual TLS, with faults on demand. In its language a schema is a word that a document
 * must hold. One self-signed certificate serves as the authority, the server's and the client's.
 */
final class StandInEngine implements AutoCloseable {
    record Call(String method, String path, String authorization, String correlationId, JsonNode body) {}

    private record Answer(int status, String body) {}

    /** As a fault: the answer's head is sent and its body never is. */
    static final int STALL = -1;

    private static final char[] PASSWORD = "password".toCharArray();

    final Map<String, String> schemas = new ConcurrentHashMap<>();
    final List<Call> calls = new CopyOnWriteArrayList<>();

    /** Statuses by method. The call has its effect all the same, as when only the answer is lost. */
    final Map<String, Integer> faults = new ConcurrentHashMap<>();

    volatile Runnable duringPut = () -> {};

    private final HttpsServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Path folder;

    StandInEngine(Path folder) throws Exception {
        this.folder = folder;
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls(newKeys())) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = getSSLContext().getDefaultSSLParameters();
                parameters.setNeedClientAuth(true);
                connection.setSSLParameters(parameters);
            }
        });
        server.createContext("/api/schemas/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    Map<String, String> settings() {
        return Map.of(
                "url",
                "https://127.0.0.1:" + server.getAddress().getPort() + "/api/",
                "remote-name",
                "Words",
                "token",
                "the-token",
                "ca-certificate",
                folder.resolve("certificate.pem").toString(),
                "client-certificate",
                folder.resolve("certificate.pem").toString(),
                "client-key",
                folder.resolve("key.pem").toString());
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readAllBytes();
        Call call = new Call(
                exchange.getRequestMethod(),
                exchange.getRequestURI().getPath().substring("/api/schemas/".length()),
                exchange.getRequestHeaders().getFirst("Authorization"),
                exchange.getRequestHeaders().getFirst("x-correlation-id"),
                body.length == 0 ? Json.object() : Json.read(body, JsonNode.class));
        calls.add(call);
        Answer answer = answer(call, call.body().path("content").asText());
        int status = faults.getOrDefault(call.method(), answer.status());
        exchange.sendResponseHeaders(status == STALL ? 200 : status, 0);
        if (status == STALL) {
            exchange.getResponseBody().flush();
        } else {
            exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
            exchange.close();
        }
    }

    private Answer answer(Call call, String content) {
        if (call.method().equals("PUT")) {
            schemas.put(call.path(), content);
            duringPut.run();
        } else if (call.method().equals("DELETE")) {
            return new Answer(schemas.remove(call.path()) == null ? 404 : 200, "");
        } else if (call.path().equals("validate")) {
            return content.contains(" ") ? new Answer(422, "{\"message\": \"one word only\"}") : new Answer(200, "{}");
        } else {
            String word = schemas.get(call.path().replace("/validate", ""));
            if (word == null) {
                return new Answer(404, "{}");
            }
            return content.contains(word)
                    ? new Answer(200, "{\"warnings\": \"only just\"}")
                    : new Answer(422, "{\"message\": \"lacks " + word + "\"}");
        }
        return new Answer(200, "{}");
    }

    private KeyStore newKeys() throws Exception {
        Path file = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "engine",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=engine",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        new String(PASSWORD))
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore keys = KeyStore.getInstance(file.toFile(), PASSWORD);
        writePem("certificate.pem", "CERTIFICATE", keys.getCertificate("engine").getEncoded());
        writePem("key.pem", "PRIVATE KEY", keys.getKey("engine", PASSWORD).getEncoded());
        return keys;
    }

    private void writePem(String file, String label, byte[] content) throws IOException {
        Files.writeString(
                folder.resolve(file),
                "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                        + label + "-----\n");
    }

    private static SSLContext tls(KeyStore keys) throws GeneralSecurityException {
        KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
        own.init(keys, PASSWORD);
        TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
        trusted.init(keys);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
        return context;
    }
}
