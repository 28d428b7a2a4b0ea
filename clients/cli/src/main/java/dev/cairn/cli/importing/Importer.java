package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.importing.sources.Row;
import dev.cairn.cli.importing.sources.Ties;
import dev.cairn.json.JsonText;
import dev.cairn.json.RowKey;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Sends the rows of one source in batches, a few at a time, so that memory does not grow with the file. */
final class Importer implements AutoCloseable {
    private static final int IN_FLIGHT = 3;

    private final ImportContext run;
    private final Journal journal;
    private final Definitions definitions;
    private final FollowUps followUps;
    private final Deque<CompletableFuture<List<Outcome>>> sent = new ArrayDeque<>();
    private Batch batch = new Batch();
    private Optional<String> storedWhole = Optional.empty();
    private boolean lookedForOriginal;

    Importer(ImportContext run, Journal journal, Definitions definitions, FollowUps followUps) {
        this.run = run;
        this.journal = journal;
        this.definitions = definitions;
        this.followUps = followUps;
    }

    void accept(Row row) {
        if (row instanceof Row.Read read) {
            storedWhole.ifPresentOrElse(
                    id -> add(new Outcome.Stored(row.place(), id, null, Ties.NONE, Outcome.Effect.SKIPPED)),
                    () -> add(read));
        } else if (row instanceof Row.FormerWhole whole) {
            storedWhole = journal.earlier(journal.keyOf(whole.identity()));
            storedWhole.ifPresent(id -> run.report()
                    .note(row.place().file() + " is already stored, as the record " + id
                            + " and one for each file. For a record of each data set as well, give --again."));
        } else if (row instanceof Row.Refused refused) {
            add(new Outcome.Refused(refused.place(), refused.cause()));
        } else {
            definitions.define(row, journal).ifPresent(cause -> add(new Outcome.Refused(row.place(), cause)));
        }
    }

    /** Sends what is left, unless the server has failed, and waits for every answer. */
    @Override
    public void close() {
        if (run.report().failure() == null) {
            send();
        }
        awaitUntilInFlight(0);
    }

    private void add(Row.Read row) {
        ObjectNode record = row.fields();
        boolean inDestination = !record.has("collection");
        String alias = inDestination ? record.path("alias").textValue() : null;
        String key = journal.keyOf(row.identity());
        Supplier<String> former = row.formerIdentity();
        Optional<String> storedFormerly =
                former == null || journal.wasEmpty() ? Optional.empty() : journal.earlier(journal.keyOf(former.get()));
        Optional<Outcome> known = journal.earlier(key)
                .or(() -> storedFormerly)
                .<Outcome>map(id -> new Outcome.Stored(row.place(), id, alias, row.ties(), Outcome.Effect.SKIPPED))
                .or(() -> definitions
                        .lacking(row)
                        .or(() -> repeatedKey(row))
                        .map(cause -> new Outcome.Refused(row.place(), cause)));
        if (known.isPresent()) {
            add(known.get());
            return;
        }
        lookForOriginal(row);
        definitions.collections(row.ties()).findFirst().ifPresent(home -> record.put("collection", home));
        JsonText text = JsonText.of(run.destination().complete(record));
        makeRoom(row.place(), text.size());
        if (record.has("links")) {
            // Its targets may be in a batch that is still on its way.
            awaitUntilInFlight(0);
            stopIfFailed(row.place());
            text = inDestination ? JsonText.of(withKnownTargets(record)) : text;
        }
        batch.add(new Batch.Item(row.place(), key, text, alias, row.ties()));
    }

    /** The server sees only one batch, and would let a row of a later one overwrite its twin. */
    private Optional<String> repeatedKey(Row.Read row) {
        String column = run.task().matching().key();
        RowKey key = column == null ? null : RowKey.of(column, row.fields()).orElse(null);
        if (key == null) {
            return Optional.empty();
        }
        Optional<String> line = run.ids().get("key " + key);
        if (line.isEmpty()) {
            run.ids().put("key " + key, Long.toString(row.place().line()));
        }
        return line.map(
                first -> "an earlier row, on line " + first + ", has the same " + column + ", '" + key.text() + "'");
    }

    /** An export that comes back to its own server may have been meant as a correction. Its first row tells. */
    private void lookForOriginal(Row.Read row) {
        String id = row.ties().formerId();
        if (lookedForOriginal
                || id == null
                || !id.startsWith("r_")
                || run.task().matching().corrects()) {
            return;
        }
        lookedForOriginal = true;
        if (run.api().get("/v1/records/{}", id).find().isPresent()) {
            run.report().copies(row.place(), id);
        }
    }

    /** The server takes a bare alias as the user's own, but the file means the one that it gave in the destination. */
    private ObjectNode withKnownTargets(ObjectNode record) {
        for (JsonNode link : record.path("links")) {
            if (link instanceof ObjectNode object) {
                run.ids().get(link.path("target").asText()).ifPresent(id -> object.put("target", id));
            }
        }
        return record;
    }

    private void add(Outcome known) {
        makeRoom(known.place(), 0);
        batch.add(known);
    }

    private void makeRoom(Row.Place next, int bytes) {
        if (!batch.hasRoomFor(bytes)) {
            send();
            // Batches that add by key would only make each other start again.
            awaitUntilInFlight(run.task().matching().key() == null ? IN_FLIGHT - 1 : 0);
            stopIfFailed(next);
        }
    }

    private void stopIfFailed(Row.Place next) {
        if (run.report().failure() != null) {
            throw new CliException(run.report().failure() + "\nNothing was sent from "
                    + batch.start().orElse(next) + " on. " + Report.RESUME);
        }
    }

    private void send() {
        Batch full = batch;
        batch = new Batch();
        sent.add(CompletableFuture.supplyAsync(
                () -> full.send(journal, run.task()), task -> new Thread(task, "import").start()));
    }

    private void awaitUntilInFlight(int most) {
        while (sent.size() > most) {
            for (Outcome outcome : sent.remove().join()) {
                run.report().add(outcome);
                if (outcome instanceof Outcome.Stored stored) {
                    Stream.of(stored.alias(), stored.ties().formerId())
                            .filter(Objects::nonNull)
                            .forEach(name -> run.ids().put(name, stored.id()));
                    followUps.add(stored);
                }
            }
        }
    }
}
