package dev.cairn.schema.engines;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.Correlation;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import io.vertx.core.Vertx;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** HTTP to one engine. A call that gets no whole answer in time is refused as unavailable. */
final class EngineConnection {
    record Answer(int status, JsonNode body) {}

    private static final Logger LOG = Logger.getLogger(EngineConnection.class);

    private final String name;
    private final EngineSettings.Remote settings;
    private final HttpClient http;

    EngineConnection(String name, EngineSettings.Remote settings, Vertx vertx) {
        this.name = name;
        this.settings = settings;
        if (!List.of("http", "https").contains(String.valueOf(settings.url().getScheme()))
                || settings.url().getHost() == null) {
            throw misconfigured("its URL must be like https://host:port", null);
        }
        if (settings.clientCertificate().isPresent() != settings.clientKey().isPresent()) {
            throw misconfigured("a client certificate and its key must be given together", null);
        }
        if (!settings.token().orElse("").strip().matches("\\p{Graph}*")) {
            throw misconfigured("its token may hold only printable ASCII", null);
        }
        this.http = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(settings.connectTimeout())
                .sslContext(tls(vertx))
                .build();
    }

    Answer call(String method, String path, @Nullable JsonNode body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(settings.url().toString().replaceFirst("/+$", "") + path))
                .header("Accept", "application/json")
                .header("Content-Type", "application/json")
                .header(Correlation.HEADER, Correlation.current())
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(Json.bytes(body)));
        settings.token().ifPresent(token -> request.header("Authorization", "Bearer " + token.strip()));
        Future<HttpResponse<byte[]>> pending = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response =
                    pending.get(settings.requestTimeout().toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(response.statusCode(), parse(response.body()));
        } catch (TimeoutException e) {
            throw unavailable(
                    "it did not answer within " + settings.requestTimeout().toMillis() + " ms");
        } catch (ExecutionException e) {
            LOG.warnf("The engine '%s' cannot be reached: %s", name, e.getCause());
            throw unavailable("it cannot be reached");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unavailable("the schema service is stopping");
        } finally {
            pending.cancel(true);
        }
    }

    Refusal unavailable(String reason) {
        return ErrorCode.UNAVAILABLE.because(
                "The schema engine '%s' is not available: %s. Try again later.", name, reason);
    }

    /** An empty body counts as an empty object, and one that is not JSON as null. */
    private static JsonNode parse(byte[] body) {
        try {
            return body.length == 0 ? Json.object() : Json.read(body, JsonNode.class);
        } catch (MalformedJsonException e) {
            return NullNode.getInstance();
        }
    }

    private SSLContext tls(Vertx vertx) {
        try {
            KeyManager[] keys = settings.clientKey().isEmpty()
                    ? null
                    : new PemKeyCertOptions()
                            .setKeyPath(settings.clientKey().get())
                            .setCertPath(settings.clientCertificate().orElseThrow())
                            .getKeyManagerFactory(vertx)
                            .getKeyManagers();
            TrustManager[] authorities = settings.caCertificate().isEmpty()
                    ? null
                    : new PemTrustOptions()
                            .addCertPath(settings.caCertificate().get())
                            .getTrustManagerFactory(vertx)
                            .getTrustManagers();
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys, authorities, null);
            return context;
        } catch (Exception e) {
            throw misconfigured("its certificates cannot be read: " + e.getMessage(), e);
        }
    }

    private IllegalArgumentException misconfigured(String reason, @Nullable Exception cause) {
        return new IllegalArgumentException(
                "The schema engine '" + name + "' is set up wrongly: " + reason + ".", cause);
    }
}
