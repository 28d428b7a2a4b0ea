package dev.cairn.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import java.net.http.HttpResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An HTTP answer. A failed expectation shows the request and the body. */
public record Response(HttpResponse<byte[]> raw) {
    private static final int SHOWN_CHARACTERS = 2000;

    public int status() {
        return raw.statusCode();
    }

    public Response expect(int status) {
        assertThat(status()).as(this::toString).isEqualTo(status);
        return this;
    }

    /** Expects a whole problem document with this status and code. */
    public Response expectProblem(int status, String code) {
        expect(status);
        assertThat(header("Content-Type")).startsWith("application/problem+json");
        assertThat(string("/code")).as(this::toString).isEqualTo(code);
        assertThat(string("/detail")).isNotBlank();
        assertThat(string("/correlationId")).isEqualTo(header("X-Correlation-Id"));
        return this;
    }

    public @Nullable String header(String name) {
        return raw.headers().firstValue(name).orElse(null);
    }

    public byte[] bytes() {
        return raw.body();
    }

    public String text() {
        return new String(bytes(), UTF_8);
    }

    public JsonNode json() {
        return Json.read(bytes(), JsonNode.class);
    }

    /** The value at a JSON Pointer, which must be there. */
    public JsonNode at(String pointer) {
        JsonNode value = json().at(pointer);
        assertThat(value.isMissingNode())
                .as(() -> pointer + " is missing from " + this)
                .isFalse();
        return value;
    }

    public String string(String pointer) {
        return at(pointer).asText();
    }

    /** One field of each element of an array, as in {@code each("/items", "title")}. */
    public List<String> each(String pointer, String field) {
        return at(pointer).valueStream().map(item -> item.path(field).asText()).toList();
    }

    @Override
    public String toString() {
        String text = text();
        return raw.request().method() + " " + raw.uri() + " -> " + status() + " "
                + text.substring(0, Math.min(text.length(), SHOWN_CHARACTERS));
    }
}
