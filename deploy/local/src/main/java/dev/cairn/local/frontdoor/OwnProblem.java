package dev.cairn.local.frontdoor;

import dev.cairn.json.Json;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;

/** What the front door answers when no service can, in the form of the services' own errors. */
enum OwnProblem {
    MALFORMED(400, "Malformed"),
    UNAVAILABLE(503, "Unavailable");

    private static final String CORRELATION = "X-Correlation-Id";
    private static final Pattern CORRELATION_ID = Pattern.compile("[A-Za-z0-9._:-]{1,128}");

    private final int status;
    private final String title;

    OwnProblem(int status, String title) {
        this.status = status;
        this.title = title;
    }

    Future<Void> answer(HttpServerRequest request, String detail) {
        String offered = request.getHeader(CORRELATION);
        String id = offered != null && CORRELATION_ID.matcher(offered).matches()
                ? offered
                : UUID.randomUUID().toString();
        String code = name().toLowerCase(Locale.ROOT);
        return request.response()
                .setStatusCode(status)
                .putHeader(HttpHeaders.CONTENT_TYPE, "application/problem+json")
                .putHeader(CORRELATION, id)
                .end(Json.write(Json.object()
                        .put("type", "urn:cairn:problem:" + code)
                        .put("title", title)
                        .put("status", status)
                        .put("code", code)
                        .put("detail", detail)
                        .put("correlationId", id)));
    }
}
