package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.Pages;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request that creates records or a collection, as the journal keeps it until its answer is known.
 *
 * @param rows the journal's key for each thing that it creates
 * @param task the import that it is a part of
 */
record JournalledRequest(
        String idempotencyKey,
        Instant sent,
        String path,
        JsonText body,
        List<String> rows,
        @Nullable String task) {
    static final String RECORDS = "/v1/records/batch";
    static final String IMPORTS = "/v1/imports";

    /** Servers keep an idempotency key for a day. */
    private static final Duration REPEATABLE_FOR = Duration.ofHours(23);

    private static final Duration CLOCK_SKEW = Duration.ofHours(1);

    static JournalledRequest of(String path, ObjectNode body, List<String> rows) {
        return new JournalledRequest(
                UUID.randomUUID().toString(),
                Instant.now(),
                path,
                JsonText.of(body),
                rows,
                body.path("task").textValue());
    }

    /** A result for each row, which has an id if the row was stored. */
    List<JsonNode> send(Api api) {
        JsonNode answer = api.post(path).json(body).idempotent(idempotencyKey).send();
        return hasRecords() ? answer.path("results").valueStream().toList() : List.of(answer);
    }

    /** Learns what became of a request whose answer was lost. {@code accountedFor} claims an id for one row only. */
    List<JsonNode> recover(Api api, Predicate<String> accountedFor) {
        if (!hasRecords() || sent.plus(REPEATABLE_FOR).isAfter(Instant.now())) {
            return send(api);
        }
        return body.tree()
                .path("records")
                .valueStream()
                .map(record -> createdLike(api, record)
                        .filter(found -> !accountedFor.test(found.path("id").asText()))
                        .findFirst()
                        .orElse(MissingNode.getInstance()))
                .toList();
    }

    /** A journal of release 0.1.0 may still hold a batch. */
    private boolean hasRecords() {
        return path.equals(IMPORTS) || path.equals(RECORDS);
    }

    private Stream<JsonNode> createdLike(Api api, JsonNode record) {
        String where = "title == " + Json.write(record.path("title").asText()) + " and created >= \""
                + sent.minus(CLOCK_SKEW) + "\" and created <= \"" + sent.plus(CLOCK_SKEW) + "\"";
        ObjectNode query = Json.object()
                .put("where", where)
                .put("collection", record.path("collection").asText("root"));
        JsonNode metadata = record.hasNonNull("metadata") ? record.path("metadata") : Json.object();
        return Pages.items(
                        Long.MAX_VALUE,
                        (cursor, size) -> api.post("/v1/search")
                                .json(query.put("cursor", cursor))
                                .send())
                .filter(found -> found.path("metadata").equals(metadata));
    }
}
