package dev.cairn.bench;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;
import org.jspecify.annotations.Nullable;

/** One user's calls to one server. Anything but success ends the benchmark. */
record Http(URI server, String authorization) {
    private static final int CONNECTIONS = 64;
    private static final CloseableHttpClient CLIENT =
            HttpClients.createMinimal(PoolingHttpClientConnectionManagerBuilder.create()
                    .setMaxConnPerRoute(CONNECTIONS)
                    .setMaxConnTotal(CONNECTIONS)
                    .setDefaultConnectionConfig(ConnectionConfig.custom()
                            .setValidateAfterInactivity(1, TimeUnit.SECONDS)
                            .build())
                    .build());

    static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1;

        final int status;

        Refused(int status, String message) {
            super(message);
            this.status = status;
        }
    }

    interface BodyReader<T> {
        T read(HttpEntity body) throws IOException;
    }

    JsonNode get(String path) {
        return send("GET", path, null, Http::json);
    }

    JsonNode post(String path, Object body) {
        return send("POST", path, body);
    }

    JsonNode send(String method, String path, Object body) {
        return send(method, path, new ByteArrayEntity(Json.bytes(body), ContentType.APPLICATION_JSON), Http::json);
    }

    <T> T send(String method, String path, @Nullable HttpEntity body, BodyReader<T> reader) {
        var request = ClassicRequestBuilder.create(method)
                .setUri(server + path)
                .setHeader("Authorization", authorization)
                .setEntity(body)
                .build();
        try {
            return CLIENT.execute(request, response -> {
                if (response.getCode() >= 300) {
                    throw new Refused(
                            response.getCode(),
                            "%s %s answered %s: %s"
                                    .formatted(
                                            method,
                                            path,
                                            response.getCode(),
                                            EntityUtils.toString(response.getEntity())));
                }
                return reader.read(
                        requireNonNullElse(response.getEntity(), new ByteArrayEntity(Json.bytes(Map.of()), null)));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static JsonNode json(HttpEntity body) throws IOException {
        return Json.read(EntityUtils.toByteArray(body), JsonNode.class);
    }
}
