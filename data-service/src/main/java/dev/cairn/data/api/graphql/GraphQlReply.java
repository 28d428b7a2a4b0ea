package dev.cairn.data.api.graphql;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.errors.Refusal;
import graphql.ExceptionWhileDataFetching;
import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.language.SourceLocation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An answer in the form that the GraphQL specification gives. */
public record GraphQlReply(
        @Nullable JsonText data, @Nullable List<Fault> errors) {
    /** An error, whose extensions are the problem that REST would have answered with. */
    public record Fault(
            String message,
            @Nullable List<Position> locations,
            @Nullable List<Object> path,
            Problem extensions) {}

    public record Position(int line, int column) {}

    static GraphQlReply of(ExecutionResult result) {
        Object data = result.getData();
        List<Fault> faults =
                result.getErrors().stream().map(GraphQlReply::fault).toList();
        return new GraphQlReply(data == null ? null : JsonText.of(data), faults.isEmpty() ? null : faults);
    }

    static GraphQlReply of(Refusal refusal) {
        return new GraphQlReply(null, List.of(new Fault(refusal.detail(), null, null, Problem.of(refusal))));
    }

    /** Whatever graphql-java finds by itself is a fault of the request. */
    static Refusal refusalOf(Throwable failure) {
        return failure instanceof GraphQLError error
                ? ErrorCode.MALFORMED.because("%s", error.getMessage())
                : Refusal.of(failure);
    }

    private static Fault fault(GraphQLError error) {
        Refusal refusal = error instanceof ExceptionWhileDataFetching failed
                ? refusalOf(failed.getException())
                : ErrorCode.MALFORMED.because("%s", error.getMessage());
        List<Position> locations = requireNonNullElse(error.getLocations(), List.<SourceLocation>of()).stream()
                .filter(location -> location != null && location.getLine() > 0)
                .map(location -> new Position(location.getLine(), location.getColumn()))
                .toList();
        return new Fault(
                refusal.detail(), locations.isEmpty() ? null : locations, error.getPath(), Problem.of(refusal));
    }
}
