package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.importing.sources.Row;
import dev.cairn.cli.importing.sources.Ties;
import dev.cairn.json.JsonText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Consecutive rows that travel in one request. */
final class Batch {
    private static final int MAX_ROWS = 1000;
    private static final int MAX_BYTES = 4 << 20;
    private static final Set<Integer> BLAMES_CONTENT = Set.of(400, 413, 422);

    private final List<Item> items = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private long bytes;

    /** {@code key} is the row's in the journal. */
    record Item(
            Row.Place place,
            String key,
            JsonText record,
            @Nullable String alias,
            Ties ties) {}

    /** An empty batch takes anything, so that the server is the one to say what is too large. */
    boolean hasRoomFor(int moreBytes) {
        int rows = items.size() + outcomes.size();
        return rows == 0 || (rows < MAX_ROWS && bytes + moreBytes <= MAX_BYTES);
    }

    void add(Item item) {
        items.add(item);
        bytes += item.record().size();
    }

    /** A row that needs no sending, but is reported in its turn. */
    void add(Outcome known) {
        outcomes.add(known);
    }

    Optional<Row.Place> start() {
        return items.stream().map(Item::place).findFirst();
    }

    /** Accounts for every row, also when the server fails part of the way through. */
    List<Outcome> send(Journal journal, ImportTask task) {
        if (!items.isEmpty()) {
            send(journal, task, items);
        }
        outcomes.sort(Comparator.comparing((Outcome outcome) -> outcome.place().file())
                .thenComparingLong(outcome -> outcome.place().line()));
        return outcomes;
    }

    private void send(Journal journal, ImportTask task, List<Item> part) {
        try {
            ObjectNode body = task.request(part.stream().map(Item::record).toList());
            List<JsonNode> results = journal.send(JournalledRequest.of(
                    JournalledRequest.IMPORTS,
                    body,
                    part.stream().map(Item::key).toList()));
            for (int i = 0; i < part.size(); i++) {
                JsonNode result = results.get(i);
                outcomes.add(outcome(part.get(i), result, task.isDryRun()));
                if (result.hasNonNull("resembles")) {
                    outcomes.add(new Outcome.Namesake(
                            part.get(i).place(), result.path("resembles").asText()));
                }
            }
        } catch (CliException e) {
            if (e instanceof ApiException refusal && blamesContent(refusal)) {
                findCulprits(journal, task, part, refusal);
            } else {
                outcomes.add(new Outcome.Failed(
                        part.get(0).place(), part.get(part.size() - 1).place(), String.valueOf(e.getMessage())));
            }
        }
    }

    /** A server's lower limits, or one outsize record, have the whole request refused. The sound rows still go in. */
    private void findCulprits(Journal journal, ImportTask task, List<Item> part, ApiException refusal) {
        if (part.size() == 1) {
            outcomes.add(refused(part.get(0).place(), refusal.problem()));
        } else {
            send(journal, task, part.subList(0, part.size() / 2));
            send(journal, task, part.subList(part.size() / 2, part.size()));
        }
    }

    private static boolean blamesContent(ApiException refusal) {
        return BLAMES_CONTENT.contains(refusal.status())
                && !refusal.problem().at("/errors/0/path").asText().equals("/key");
    }

    private static Outcome outcome(Item item, JsonNode result, boolean dryRun) {
        if (result.hasNonNull("error")) {
            return refused(item.place(), result.path("error"));
        }
        Outcome.Effect effect =
                Outcome.Effect.valueOf(result.path("effect").asText().toUpperCase(Locale.ROOT));
        return dryRun
                ? new Outcome.Foreseen(item.place(), effect, item.record(), result)
                : new Outcome.Stored(item.place(), result.path("id").asText(), item.alias(), item.ties(), effect);
    }

    private static Outcome refused(Row.Place place, JsonNode problem) {
        return new Outcome.Refused(place, ApiException.describe(problem).replaceAll("/records/\\d+(?=/)", ""));
    }
}
