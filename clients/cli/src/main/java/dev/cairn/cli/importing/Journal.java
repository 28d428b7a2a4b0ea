package dev.cairn.cli.importing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.config.PrivateFiles;
import dev.cairn.cli.errors.CliException;
import dev.cairn.json.Json;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Remembers which rows of one file are stored. A request is written down before it is sent, and repeated with the same
 * idempotency key if a run ends before its answer is, so a row is stored once wherever the run was stopped.
 */
final class Journal implements Closeable {
    private static final String PENDING = ".pending";
    private static final Pattern ENTRY = Pattern.compile("(\\S+) ([rc]_\\S+) ?(\\S*)");

    private static final int SAMPLE = 10;

    /** A journal that is not {@code kept} lasts only until its file has been imported to the end. */
    record Home(Path folder, boolean kept) {}

    /** {@code task} is empty for a collection, and for what release 0.1.0 stored. */
    record Entry(String key, String id, String task) {}

    private final Home home;
    private final ImportContext run;
    private final FileChannel log;
    private final DiskMap stored;
    private final DiskMap occurrences;
    private boolean wasEmpty;

    private Journal(Home home, ImportContext run) throws IOException {
        this.home = home;
        this.run = run;
        this.log = FileChannel.open(
                home.folder().resolve("stored"),
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
        this.stored = new DiskMap(run.scratch());
        this.occurrences = new DiskMap(run.scratch());
    }

    static Journal open(Home home, boolean afresh, ImportContext run) throws IOException {
        Journal journal = new Journal(home, run);
        if (journal.log.tryLock() == null) {
            journal.close();
            throw new CliException("Another 'cairn import' is importing the same file to the same place.");
        }
        if (afresh || journal.isOutdated()) {
            journal.log.truncate(0);
            journal.pending().forEach(file -> Scratch.delete(file.toFile()));
        }
        journal.recover();
        UndoneRows undone = new UndoneRows(run.api(), journal.entries().map(Entry::task));
        undone.standing(journal.entries(), entry -> journal.stored.put(entry.key(), entry.id()));
        journal.wasEmpty = journal.log.size() == 0;
        return journal;
    }

    /** Rows that are alike are told apart by counting them. */
    String keyOf(String identity) {
        String hash = DiskMap.hash(identity).toString();
        long occurrence = occurrences.get(hash).map(Long::parseLong).orElse(0L) + 1;
        occurrences.put(hash, Long.toString(occurrence));
        return hash + "/" + occurrence;
    }

    boolean wasEmpty() {
        return wasEmpty;
    }

    /** The id that an earlier run gave to the row. */
    Optional<String> earlier(String key) {
        return stored.get(key);
    }

    /** Safe for several threads. */
    List<JsonNode> send(JournalledRequest request) {
        Path file = home.folder().resolve(request.idempotencyKey() + PENDING);
        try {
            PrivateFiles.write(file, Json.bytes(request));
            return settle(file, request, () -> request.send(run.api()));
        } catch (IOException e) {
            throw new CliException("Cannot write the import's journal in " + home.folder() + ": " + e.getMessage(), e);
        }
    }

    /** The file has been read to its end, and every request answered. */
    void finish() {
        if (!home.kept()) {
            Scratch.delete(home.folder().toFile());
        }
    }

    @Override
    public void close() throws IOException {
        try (stored;
                occurrences) {
            log.close();
        }
    }

    private List<JsonNode> settle(Path file, JournalledRequest request, Supplier<List<JsonNode>> answer)
            throws IOException {
        List<JsonNode> results;
        try {
            results = answer.get();
        } catch (ApiException e) {
            if (Refusals.blameTheRow(e)) {
                Files.delete(file);
            }
            throw e;
        }
        // The empty line ends an entry that a crash cut short.
        StringBuilder entries = new StringBuilder("\n");
        String task = requireNonNullElse(request.task(), "");
        for (int i = 0; i < results.size(); i++) {
            if (results.get(i).hasNonNull("id")) {
                entries.append(
                        request.rows().get(i) + " " + results.get(i).path("id").asText() + " " + task + "\n");
            }
        }
        append(UTF_8.encode(entries.toString()));
        Files.delete(file);
        return results;
    }

    private synchronized void append(ByteBuffer entries) throws IOException {
        while (entries.hasRemaining()) {
            log.write(entries, log.size());
        }
        log.force(false);
    }

    private void recover() throws IOException {
        List<Path> pending = pending();
        try (DiskMap ids = new DiskMap(run.scratch())) {
            if (!pending.isEmpty()) {
                entries().forEach(entry -> ids.put(entry.id(), entry.key()));
            }
            Predicate<String> accountedFor = id -> {
                boolean known = ids.get(id).isPresent();
                ids.put(id, id);
                return known;
            };
            for (Path file : pending) {
                JournalledRequest request = Json.read(Files.readAllBytes(file), JournalledRequest.class);
                try {
                    settle(file, request, () -> request.recover(run.api(), accountedFor));
                } catch (ApiException e) {
                    // Rows that were refused are simply sent again in their turn.
                    if (!Refusals.blameTheRow(e)) {
                        throw e;
                    }
                }
            }
        }
    }

    /** True once the first and the last of what it lists are all gone: deleted, or with the server's whole store. */
    private boolean isOutdated() throws IOException {
        List<String> sample = new ArrayList<>();
        entries().forEach(entry -> {
            if (sample.size() == 2 * SAMPLE) {
                sample.remove(SAMPLE);
            }
            sample.add(entry.id());
        });
        return !sample.isEmpty()
                && sample.stream()
                        .allMatch(id -> run.api()
                                .get(id.startsWith("r_") ? "/v1/records/{}" : "/v1/collections/{}", id)
                                .find()
                                .isEmpty());
    }

    /** Reads through the locked channel and leaves it open: closing the file anywhere would give up the lock. */
    private Stream<Entry> entries() throws IOException {
        return new BufferedReader(Channels.newReader(log.position(0), UTF_8))
                .lines()
                .map(ENTRY::matcher)
                .filter(Matcher::matches)
                .map(entry -> new Entry(entry.group(1), entry.group(2), entry.group(3)));
    }

    private List<Path> pending() throws IOException {
        try (Stream<Path> files = Files.list(home.folder())) {
            return files.filter(file -> file.toString().endsWith(PENDING)).toList();
        }
    }
}
