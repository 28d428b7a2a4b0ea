package dev.cairn.store.arango;

import com.arangodb.ArangoCursor;
import com.arangodb.ArangoDBException;
import com.arangodb.ArangoDatabase;
import com.arangodb.model.AqlQueryOptions;
import com.arangodb.util.RawBytes;
import com.arangodb.util.RawJson;
import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.QueryRefusedException.Reason;
import dev.cairn.store.arango.Bindings.Aql;
import dev.cairn.store.evaluation.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs AQL, inside a stream transaction or outside any. A cursor is always read to its end. */
record Queries(ArangoDatabase database, @Nullable String transaction, Duration limit) {
    private static final long MEMORY_LIMIT = 1L << 30;

    Deadline deadline() {
        return Deadline.after(limit);
    }

    List<JsonNode> run(Aql aql, Deadline deadline) {
        long millis = deadline.remaining().toMillis();
        if (millis <= 0) {
            throw QueryRefusedException.timedOut(limit);
        }
        AqlQueryOptions options = new AqlQueryOptions()
                .streamTransactionId(transaction)
                .maxRuntime(millis / 1000.0)
                .memoryLimit(MEMORY_LIMIT)
                .failOnWarning(aql.failOnWarning());
        Map<String, Object> parameters = new HashMap<>();
        aql.parameters().forEach((name, value) -> parameters.put(name, RawJson.of(Json.write(value))));
        try {
            ArangoCursor<RawBytes> cursor = database.query(aql.text(), RawBytes.class, parameters, options);
            List<JsonNode> rows = new ArrayList<>();
            cursor.forEachRemaining(row -> rows.add(Json.read(row.get(), JsonNode.class)));
            return rows;
        } catch (ArangoDBException e) {
            throw switch (Errors.number(e)) {
                case Errors.QUERY_KILLED -> QueryRefusedException.timedOut(limit);
                case Errors.RESOURCE_LIMIT ->
                    new QueryRefusedException(
                            Reason.TOO_COSTLY, "The search needs too much memory. Add a condition that narrows it.");

                default -> e;
            };
        }
    }
}
