package dev.cairn.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.cairn.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Map;

/** One HTTP request. Redirects are not followed, and no status is an error. */
public final class Request {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final HttpRequest.Builder builder = HttpRequest.newBuilder().timeout(Command.PATIENCE);
    private final String method;
    private String url;
    private BodyPublisher body = BodyPublishers.noBody();

    public Request(String method, String url) {
        this.method = method;
        this.url = url;
    }

    public static String escape(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public Request query(String name, Object value) {
        url += (url.contains("?") ? "&" : "?") + escape(name) + "=" + escape(value.toString());
        return this;
    }

    public Request header(String name, String value) {
        builder.setHeader(name, value);
        return this;
    }

    /** A string is sent as it is, well-formed or not; a map, list, record or tree is written as JSON. */
    public Request json(Object value) {
        return body("application/json", value);
    }

    public Request form(Map<String, String> fields) {
        return body(
                "application/x-www-form-urlencoded",
                fields.entrySet().stream()
                        .map(field -> escape(field.getKey()) + "=" + escape(field.getValue()))
                        .collect(joining("&")));
    }

    /** Takes what {@link #json} takes, and also bytes or a {@link BodyPublisher}. */
    public Request body(String mediaType, Object value) {
        if (value instanceof BodyPublisher publisher) {
            body = publisher;
        } else if (value instanceof byte[] bytes) {
            body = BodyPublishers.ofByteArray(bytes);
        } else {
            body = BodyPublishers.ofString(value instanceof String text ? text : Json.write(value));
        }
        return header("Content-Type", mediaType);
    }

    public Response send() {
        try {
            HttpRequest request =
                    builder.uri(URI.create(url)).method(method, body).build();
            return new Response(CLIENT.send(request, BodyHandlers.ofByteArray()));
        } catch (IOException e) {
            throw new UncheckedIOException(method + " " + url, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
