package dev.cairn.cli.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.InputStreamEntity;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.jspecify.annotations.Nullable;

/** One request being put together. Any answer but 2xx is thrown as an {@link ApiException}. */
public final class Call {
    private static final int ATTEMPTS = 4;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);

    private final Api api;
    private final String method;
    private final String path;
    private final List<Map.Entry<String, String>> query = new ArrayList<>();
    private final Map<String, String> headers = new LinkedHashMap<>();
    private @Nullable HttpEntity body;
    private boolean repeatable;

    Call(Api api, String method, String path) {
        this.api = api;
        this.method = method;
        this.path = path;
        this.repeatable = method.equals("GET");
    }

    /** A null value leaves the parameter out. */
    public Call query(String name, @Nullable Object value) {
        return queryEach(name, value == null ? List.of() : List.of(value.toString()));
    }

    /** Repeats the parameter for each value. */
    public Call queryEach(String name, List<String> values) {
        query.removeIf(parameter -> parameter.getKey().equals(name));
        values.forEach(value -> query.add(Map.entry(name, value)));
        return this;
    }

    public Call header(String name, String value) {
        headers.put(name, value);
        return this;
    }

    /** The body, as anything that {@link Json} writes. */
    public Call json(Object value) {
        return body(Json.bytes(value), "application/json");
    }

    public Call form(Map<String, String> fields) {
        return body(encode(fields.entrySet()).getBytes(UTF_8), "application/x-www-form-urlencoded");
    }

    public Call body(byte[] content, String mediaType) {
        body = new ByteArrayEntity(content, ContentType.create(mediaType));
        return this;
    }

    /** Streams the body; a length of -1 means unknown. */
    public Call body(InputStream content, long length, String mediaType) {
        body = new InputStreamEntity(content, length, ContentType.create(mediaType));
        return this;
    }

    /** For a POST that changes nothing, and so is as safe to repeat as a GET. */
    public Call readOnly() {
        repeatable = true;
        return this;
    }

    /** Adds a fresh Idempotency-Key, which makes a write as safe to repeat after a passing fault as a GET is. */
    public Call idempotent() {
        return idempotent(UUID.randomUUID().toString());
    }

    public Call idempotent(String key) {
        repeatable = true;
        return header("Idempotency-Key", key);
    }

    /** The answer's JSON, or a missing node if it has no body. */
    public JsonNode send() {
        byte[] answer = send(reply -> reply.body().readAllBytes());
        try {
            return answer.length == 0 ? MissingNode.getInstance() : Json.read(answer, JsonNode.class);
        } catch (MalformedJsonException e) {
            throw new CliException(api.server() + " did not answer with JSON. Is it a Cairn server?", e);
        }
    }

    /** The answer's JSON, or nothing if the server says 404. */
    public Optional<JsonNode> find() {
        try {
            return Optional.of(send());
        } catch (ApiException e) {
            if (e.status() != 404) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Hands the answer to the reader as it arrives. If the call is repeated, so is the reader. */
    public <T> T send(Reply.Reader<T> reader) {
        for (int attempt = 1; ; attempt++) {
            boolean last = attempt == ATTEMPTS || !repeatable || (body != null && !body.isRepeatable());
            Duration pause = FIRST_PAUSE.multipliedBy(1L << (attempt - 1));
            try {
                return api.execute(request(), response -> reader.read(Reply.successful(response)));
            } catch (ApiException e) {
                if (last || !e.isPassing()) {
                    throw e;
                }
                pause(e.retryAfter().orElse(pause));
            } catch (IOException e) {
                if (last) {
                    throw new CliException("The call to " + api.server() + " failed: " + e.getMessage(), e);
                }
                pause(pause);
            }
        }
    }

    /** Up to {@code limit} items of a list route, fetched a page at a time as they are used. */
    public Stream<JsonNode> items(long limit) {
        return Pages.items(
                limit,
                (cursor, size) -> query("cursor", cursor).query("limit", size).send());
    }

    private ClassicHttpRequest request() {
        String target = api.server() + path + (query.isEmpty() ? "" : "?" + encode(query));
        ClassicHttpRequest request = new BasicClassicHttpRequest(method, URI.create(target));
        headers.forEach(request::setHeader);
        request.setEntity(body);
        return request;
    }

    private static String encode(Collection<Map.Entry<String, String>> fields) {
        return fields.stream()
                .map(field -> Urls.escape(field.getKey()) + "=" + Urls.escape(field.getValue()))
                .collect(joining("&"));
    }

    private static void pause(Duration pause) {
        try {
            Thread.sleep(pause.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CliException("Interrupted.", e);
        }
    }
}
