package dev.cairn.cli.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.files.Checksums;
import dev.cairn.cli.files.FileQueue;
import dev.cairn.cli.files.RemoteFile;
import dev.cairn.cli.importing.sources.Row;
import dev.cairn.cli.importing.sources.Ties;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.json.Json;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Gives records their links, further collections and files once all of them have ids, so that the order of rows and
 * files does not matter. Each step can be repeated without harm. The list waits on disk.
 */
final class FollowUps implements Closeable {
    private static final int RECORDS_PER_REQUEST = 500;

    private record Task(Row.Place place, String id, Ties ties) {}

    private final ImportContext run;
    private final Api api;
    private final Terminal terminal;
    private final Path file;
    private final BufferedWriter list;

    FollowUps(ImportContext run, Terminal terminal) throws IOException {
        this.run = run;
        this.api = run.api();
        this.terminal = terminal;
        this.file = run.scratch().newPath();
        this.list = Files.newBufferedWriter(file);
    }

    void add(Outcome.Stored record) {
        try {
            if (record.ties().needFollowUp()) {
                list.write(Json.write(new Task(record.place(), record.id(), record.ties())) + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void finish(Definitions definitions) throws IOException {
        list.flush();
        try (BufferedReader lines = Files.newBufferedReader(file);
                FileQueue queue = new FileQueue(api, terminal, FileQueue.Options.DEFAULT)) {
            for (List<Task> tasks = next(lines); !tasks.isEmpty(); tasks = next(lines)) {
                link(tasks, definitions);
                for (Task task : tasks) {
                    definitions
                            .collections(task.ties())
                            .skip(1)
                            .forEach(collection -> attempt(
                                    task,
                                    "one of its collections",
                                    () -> api.put("/v1/collections/{}/items/{}", collection, task.id())
                                            .send()));
                    for (Ties.Attachment attachment : task.ties().files()) {
                        attempt(task, "its file " + attachment.path(), () -> attach(task, attachment, queue));
                    }
                }
            }
            run.report().files(queue.finish());
        }
    }

    @Override
    public void close() throws IOException {
        list.close();
    }

    private static List<Task> next(BufferedReader lines) {
        return lines.lines()
                .limit(RECORDS_PER_REQUEST)
                .map(line -> Json.read(line.getBytes(UTF_8), Task.class))
                .toList();
    }

    /** A record that is still as it was created gets all its links at once. Any other keeps those that it has. */
    private void link(List<Task> tasks, Definitions definitions) {
        List<Task> linking =
                tasks.stream().filter(task -> !task.ties().links().isEmpty()).toList();
        if (linking.isEmpty()) {
            return;
        }
        ObjectNode request = Json.object().put("atomic", false);
        ArrayNode patches = request.putArray("records");
        for (Task task : linking) {
            ArrayNode links =
                    patches.addObject().put("id", task.id()).put("revision", 1).putArray("links");
            for (Ties.Link link : task.ties().links()) {
                String target = run.ids()
                        .get(link.target())
                        .orElseGet(() -> run.destination().ref(link.fallback()));
                links.addObject().put("type", definitions.linkType(link.type())).put("target", target);
            }
        }
        JsonNode results = api.patch(JournalledRequest.RECORDS)
                .json(request)
                .idempotent()
                .send()
                .path("results");
        for (int i = 0; i < linking.size(); i++) {
            if (results.path(i).hasNonNull("error")) {
                linkOneByOne(linking.get(i), patches.path(i).path("links"));
            }
        }
    }

    private void linkOneByOne(Task task, JsonNode links) {
        for (int i = 0; i < links.size(); i++) {
            JsonNode link = links.get(i);
            attempt(task, "its link to " + task.ties().links().get(i).target(), () -> {
                try {
                    api.post("/v1/records/{}/links", task.id())
                            .json(link)
                            .idempotent()
                            .send();
                } catch (ApiException e) {
                    if (!e.code().equals("already_exists")) {
                        throw e;
                    }
                }
            });
        }
    }

    private void attach(Task task, Ties.Attachment file, FileQueue queue) {
        boolean exported = file.sha256() != null || file.uri() != null;
        if (exported && queue.has(task.id(), file.path())) {
            // On a rerun, what is there may be newer than the export.
            return;
        }
        if (file.uri() != null) {
            RemoteFile external = new RemoteFile(file.path(), file.size(), file.sha256(), file.uri());
            if (RemoteFile.allOf(api, task.id()).noneMatch(external::equals)) {
                external.register(api, task.id());
            }
        } else if (file.local() == null) {
            run.report().incomplete(task.place(), "its file " + file.path(), "The export does not hold its content.");
        } else if (file.sha256() != null && !file.sha256().equals(checksum(Path.of(file.local())))) {
            run.report().incomplete(task.place(), "its file " + file.path(), "It has changed since the export.");
        } else {
            queue.put(task.id(), file.path(), Path.of(file.local()));
        }
    }

    private void attempt(Task task, String what, Runnable step) {
        try {
            step.run();
        } catch (ApiException e) {
            if (!Refusals.blameTheRow(e)) {
                throw e;
            }
            run.report()
                    .incomplete(task.place(), what, e.problem().path("detail").asText());
        }
    }

    private static String checksum(Path file) {
        try {
            return Checksums.of(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
