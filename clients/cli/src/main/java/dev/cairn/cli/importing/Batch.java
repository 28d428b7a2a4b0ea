package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.CliException;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.json.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Consecutive rows that travel in one request. */
final class Batch {
    private static final int MAX_ROWS = 1000;
    private static final int MAX_BYTES = 4 << 20;
    private static final Set<Integer> BLAMES_CONTENT = Set.of(400, 413, 422);

    private final List<Item> items = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private long bytes;

    private record Item(Row.Place place, JsonText record) {}

    /** An empty batch takes anything, so that the server is the one to say what is too large. */
    boolean hasRoomFor(int moreBytes) {
        int rows = items.size() + outcomes.size();
        return rows == 0 || (rows < MAX_ROWS && bytes + moreBytes <= MAX_BYTES);
    }

    void add(Row.Place place, JsonText record) {
        items.add(new Item(place, record));
        bytes += record.size();
    }

    void add(Row.Refused row) {
        outcomes.add(new Outcome.Refused(row.place(), row.cause()));
    }

    Optional<Row.Place> start() {
        return items.stream().map(Item::place).findFirst();
    }

    /** Accounts for every row, also when the server fails part of the way through. */
    List<Outcome> send(Api api) {
        if (!items.isEmpty()) {
            send(api, items);
        }
        return outcomes;
    }

    private void send(Api api, List<Item> part) {
        try {
            List<JsonText> records = part.stream().map(Item::record).toList();
            JsonNode results = api.post("/v1/records/batch")
                    .json(Map.of("atomic", false, "records", records))
                    .idempotent()
                    .send()
                    .path("results");
            for (int i = 0; i < part.size(); i++) {
                outcomes.add(outcome(part.get(i).place(), results.path(i)));
            }
        } catch (CliException e) {
            if (e instanceof ApiException refusal && BLAMES_CONTENT.contains(refusal.status())) {
                findCulprits(api, part, refusal);
            } else {
                outcomes.add(new Outcome.Failed(
                        part.get(0).place(), part.get(part.size() - 1).place(), String.valueOf(e.getMessage())));
            }
        }
    }

    /** A server's lower limits, or one outsize record, have the whole request refused. The sound rows still go in. */
    private void findCulprits(Api api, List<Item> part, ApiException refusal) {
        if (part.size() == 1) {
            outcomes.add(refused(part.get(0).place(), refusal.problem()));
        } else {
            send(api, part.subList(0, part.size() / 2));
            send(api, part.subList(part.size() / 2, part.size()));
        }
    }

    private static Outcome outcome(Row.Place place, JsonNode result) {
        return result.path("status").asInt() / 100 == 2
                ? new Outcome.Stored(place)
                : refused(place, result.path("error"));
    }

    private static Outcome refused(Row.Place place, JsonNode problem) {
        return new Outcome.Refused(place, ApiException.describe(problem).replaceAll("/records/\\d+(?=/)", ""));
    }
}
