package dev.cairn.data.api.graphql;

import static java.util.Objects.requireNonNull;

import dev.cairn.json.Json;
import dev.cairn.platform.identity.Caller;
import graphql.schema.DataFetchingEnvironment;
import java.util.List;

/** One field of one object, while it is being answered. */
record Field(DataFetchingEnvironment environment) {
    Caller caller() {
        return requireNonNull(environment.getGraphQlContext().get(Caller.class));
    }

    Budget budget() {
        return requireNonNull(environment.getGraphQlContext().get(Budget.class));
    }

    <T> T parent(Class<T> type) {
        return type.cast(requireNonNull(environment.<Object>getSource()));
    }

    /** Bound as a REST body would be. */
    <T> T arguments(Class<T> type) {
        return Json.convert(environment.getArguments(), type);
    }

    RowBatch batch() {
        return requireNonNull(environment.getLocalContext());
    }

    /** Where in the query it stands: the same for all rows of a list. */
    List<String> place() {
        return environment.getExecutionStepInfo().getPath().getKeysOnly();
    }
}
