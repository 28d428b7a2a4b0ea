package dev.cairn.cli.importing;

import static java.util.stream.Collectors.toSet;

import dev.cairn.cli.api.Api;
import dev.cairn.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Tells which of a journal's records an undo has taken away, so that a rerun stores their rows again. */
final class UndoneRows {
    private static final int LATEST_TASKS = 100;
    private static final int IDS_PER_SEARCH = 200;

    private final Api api;
    private final Set<String> undone;

    UndoneRows(Api api, Stream<String> tasks) {
        this.api = api;
        this.undone = tasks.filter(task -> !task.isEmpty())
                .distinct()
                .sorted(Comparator.reverseOrder())
                .limit(LATEST_TASKS)
                .filter(task -> api.get("/v1/tasks/{}", task)
                        .find()
                        .filter(found -> found.hasNonNull("undoneBy"))
                        .isPresent())
                .collect(toSet());
    }

    /** Hands over the other entries. An undo leaves some records alone, so those of its import are looked for. */
    void standing(Stream<Journal.Entry> entries, Consumer<Journal.Entry> action) {
        List<Journal.Entry> doubtful = new ArrayList<>();
        entries.forEach(entry -> {
            if (undone.contains(entry.task())) {
                doubtful.add(entry);
            } else {
                action.accept(entry);
            }
            if (doubtful.size() == IDS_PER_SEARCH) {
                found(doubtful).forEach(action);
                doubtful.clear();
            }
        });
        if (!doubtful.isEmpty()) {
            found(doubtful).forEach(action);
        }
    }

    private Stream<Journal.Entry> found(List<Journal.Entry> entries) {
        String where =
                "id in " + Json.write(entries.stream().map(Journal.Entry::id).toList());
        Set<String> ids = api.post("/v1/search")
                .json(Json.object().put("where", where).put("limit", entries.size()))
                .idempotent()
                .send()
                .path("items")
                .valueStream()
                .map(record -> record.path("id").asText())
                .collect(toSet());
        return entries.stream().filter(entry -> ids.contains(entry.id()));
    }
}
