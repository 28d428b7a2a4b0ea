package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.importing.sources.Matching;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The server's task, which holds the requests of one run together so that they can be undone as one. */
final class ImportTask {
    private final Api api;
    private final Destination destination;
    private final Matching matching;
    private final boolean dryRun;
    private @Nullable String id;

    ImportTask(Api api, Destination destination, Matching matching, boolean dryRun) {
        this.api = api;
        this.destination = destination;
        this.matching = matching;
        this.dryRun = dryRun;
    }

    Matching matching() {
        return matching;
    }

    boolean isDryRun() {
        return dryRun;
    }

    /** There is none before the first request, so that a run which sends nothing leaves no task. */
    synchronized @Nullable String id() {
        return id;
    }

    synchronized ObjectNode request(List<JsonText> records) {
        if (id == null && !dryRun) {
            id = sendNoRows();
        }
        return Json.object()
                .put("task", id)
                .put("collection", destination.id())
                .put("key", matching.key())
                .put("update", matching.byId())
                .put("dryRun", dryRun)
                .putPOJO("records", records)
                .removeNulls();
    }

    /** What the records got until now, such as links and files, counts as the import's own work. */
    synchronized void finish() {
        if (id != null) {
            sendNoRows();
        }
    }

    private String sendNoRows() {
        ObjectNode request = Json.object().put("task", id).removeNulls().set("records", Json.array());
        return api.post(JournalledRequest.IMPORTS)
                .json(request)
                .idempotent()
                .send()
                .path("task")
                .asText();
    }
}
