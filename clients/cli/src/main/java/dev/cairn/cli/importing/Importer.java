package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.CliException;
import dev.cairn.cli.api.Api;
import dev.cairn.json.JsonText;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Sends rows in batches, a few at a time, so that memory does not grow with the file. */
final class Importer implements AutoCloseable {
    private static final int IN_FLIGHT = 3;

    private final Api api;
    private final ObjectNode defaults;
    private final Report report;
    private final Deque<CompletableFuture<List<Outcome>>> sent = new ArrayDeque<>();
    private Batch batch = new Batch();

    /** A record that lacks a field of {@code defaults} gets it. */
    Importer(Api api, ObjectNode defaults, Report report) {
        this.api = api;
        this.defaults = defaults;
        this.report = report;
    }

    void accept(Row row) {
        if (row instanceof Row.Read read) {
            add(read.place(), read.record());
        } else if (row instanceof Row.Refused refused) {
            makeRoom(row.place(), 0);
            batch.add(refused);
        }
    }

    /** Sends what is left, unless the server has failed, and waits for every answer. */
    @Override
    public void close() {
        if (report.failure() == null) {
            send();
        }
        awaitUntilInFlight(0);
    }

    private void add(Row.Place place, ObjectNode record) {
        defaults.forEachEntry(record::putIfAbsent);
        JsonText text = JsonText.of(record);
        makeRoom(place, text.size());
        if (record.has("links")) {
            // Its targets may be in a batch that is still on its way.
            awaitUntilInFlight(0);
            stopIfFailed(place);
        }
        batch.add(place, text);
    }

    private void makeRoom(Row.Place next, int bytes) {
        if (!batch.hasRoomFor(bytes)) {
            send();
            awaitUntilInFlight(IN_FLIGHT - 1);
            stopIfFailed(next);
        }
    }

    private void stopIfFailed(Row.Place next) {
        if (report.failure() != null) {
            throw new CliException(report.failure() + "\nNothing was sent from "
                    + batch.start().orElse(next) + " on.");
        }
    }

    private void send() {
        Batch full = batch;
        batch = new Batch();
        sent.add(CompletableFuture.supplyAsync(() -> full.send(api), task -> new Thread(task, "import").start()));
    }

    private void awaitUntilInFlight(int most) {
        while (sent.size() > most) {
            report.add(sent.remove().join());
        }
    }
}
