package dev.cairn.platform.http;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a resource needs to know of the request besides its parameters. */
@Singleton
public final class CurrentRequest {
    private static final Pattern ENTITY_TAG = Pattern.compile("(?:W/)?\"([^\"]*)\"|(\\d+)");

    private final CurrentVertxRequest current;

    CurrentRequest(CurrentVertxRequest current) {
        this.current = current;
    }

    public Caller caller() {
        return current.getCurrent().get(RequestTracing.CALLER, Caller.ANONYMOUS);
    }

    /** Takes a revision with or without its quotes. */
    public Precondition precondition() {
        String header =
                String.join(",", http().headers().getAll(HttpHeaders.IF_MATCH)).strip();
        if (header.isEmpty() || header.equals("*")) {
            return Precondition.NONE;
        }
        Set<String> accepted = new HashSet<>();
        for (String tag : header.split(",", -1)) {
            Matcher parsed = ENTITY_TAG.matcher(tag.strip());
            if (!parsed.matches()) {
                throw ErrorCode.MALFORMED.because("If-Match takes the ETag as it was given, such as \"3\".");
            }
            accepted.add(requireNonNullElse(parsed.group(1), parsed.group(2)));
        }
        return revision -> accepted.contains(Long.toString(revision));
    }

    public String contentType() {
        return requireNonNullElse(http().getHeader(HttpHeaders.CONTENT_TYPE), "");
    }

    public Idempotency idempotency(Object body) {
        return Idempotency.of(
                caller(), http().getHeader("Idempotency-Key"), http().method() + " " + http().path(), body);
    }

    private HttpServerRequest http() {
        return current.getCurrent().request();
    }
}
