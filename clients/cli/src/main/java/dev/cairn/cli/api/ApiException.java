package dev.cairn.cli.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The server's refusal, with a message made from its problem document. */
public final class ApiException extends CliException {
    private static final long serialVersionUID = 1;
    private static final int MAX_PROBLEM_BYTES = 4 << 20;

    private final int status;
    private final transient JsonNode problem;
    private final @Nullable Duration retryAfter;

    private ApiException(int status, JsonNode problem, @Nullable Duration retryAfter) {
        super(message(status, problem));
        this.status = status;
        this.problem = problem;
        this.retryAfter = retryAfter;
    }

    static ApiException from(Reply reply) throws IOException {
        JsonNode problem;
        try {
            problem = Json.read(reply.body().readNBytes(MAX_PROBLEM_BYTES), JsonNode.class);
        } catch (MalformedJsonException notFromCairn) {
            problem = Json.object()
                    .put(
                            "detail",
                            reply.header("Location")
                                    .map(to -> "The server has moved to " + to)
                                    .orElse(null));
        }
        Duration retryAfter = reply.header("Retry-After")
                .filter(seconds -> seconds.matches("\\d{1,2}"))
                .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))
                .orElse(null);
        return new ApiException(reply.status(), problem, retryAfter);
    }

    /** A problem's detail, then a line for each of its errors. OAuth's error form is understood too. */
    public static String describe(JsonNode problem) {
        String detail = problem.path("detail")
                .asText(problem.path("error_description").asText("The server refused the request."));
        StringBuilder text = new StringBuilder(detail);
        for (JsonNode error : problem.path("errors")) {
            text.append("\n  ").append(describeError(error));
        }
        return text.toString();
    }

    /** One {@code {path, message}} as a line. */
    public static String describeError(JsonNode error) {
        String path = error.path("path").asText();
        return (path.isEmpty() ? "" : path + ": ") + error.path("message").asText();
    }

    public int status() {
        return status;
    }

    /** The problem's {@code code}, or OAuth's {@code error}; empty if the answer had neither. */
    public String code() {
        return codeOf(problem);
    }

    public JsonNode problem() {
        return problem;
    }

    boolean isPassing() {
        return status == 429 || status == 502 || status == 503 || status == 504;
    }

    Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }

    private static String codeOf(JsonNode problem) {
        return problem.path("code").asText(problem.path("error").asText());
    }

    private static String message(int status, JsonNode problem) {
        String correlationId = problem.path("correlationId").asText();
        return describe(problem)
                + (status == 401 ? "\nSign in with 'cairn login', or set CAIRN_TOKEN." : "")
                + "\n(" + ("HTTP " + status + " " + codeOf(problem)).strip()
                + (correlationId.isEmpty() ? "" : ", correlation id " + correlationId) + ")";
    }
}
