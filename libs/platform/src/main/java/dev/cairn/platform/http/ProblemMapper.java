package dev.cairn.platform.http;

import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.errors.Refusal;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns every failure into a problem response. */
public final class ProblemMapper {
    @ServerExceptionMapper
    public Response respond(Throwable failure) {
        Refusal refusal = failure instanceof WebApplicationException routing ? explain(routing) : Refusal.of(failure);
        return response(refusal.code(), Problem.of(refusal));
    }

    /** For a problem that has members of its own besides the usual ones. */
    public static Response response(ErrorCode code, Object problem) {
        Response.ResponseBuilder response =
                Response.status(code.httpStatus()).type(Problem.MEDIA_TYPE).entity(Json.bytes(problem));
        if (code == ErrorCode.UNAUTHENTICATED) {
            response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer realm=\"cairn\"");
        } else if (code == ErrorCode.UNAVAILABLE || code == ErrorCode.RATE_LIMITED) {
            response.header(HttpHeaders.RETRY_AFTER, 1);
        }
        return response.build();
    }

    private static Refusal explain(WebApplicationException routing) {
        if (routing.getCause() instanceof Refusal || routing.getCause() instanceof MalformedJsonException) {
            return Refusal.of(routing.getCause());
        }
        return switch (routing.getResponse().getStatus()) {
            case 400 -> ErrorCode.MALFORMED.because("The request is malformed.");
            case 404 -> ErrorCode.NOT_FOUND.because("There is no such route. The API is described at /q/swagger-ui.");
            case 405 -> ErrorCode.METHOD_NOT_ALLOWED.because("This route does not take that method.");
            case 406 -> ErrorCode.NOT_ACCEPTABLE.because("This route cannot answer in a type that Accept names.");
            case 413 -> ErrorCode.TOO_LARGE.because("The request is too large.");
            case 415 ->
                ErrorCode.UNSUPPORTED_MEDIA_TYPE.because(
                        "This route does not take that Content-Type. Most take application/json.");
            default -> Refusal.of(routing);
        };
    }
}
