package dev.cairn.cli.files;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.cairn.cli.api.Api;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Progress;
import dev.cairn.cli.terminal.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/**
 * Moves files in parallel, with a progress bar. Each transfer resumes, is verified, and is skipped if the same bytes
 * are already there. One that fails is named on standard error, and the others go on. To be fed by one thread:
 *
 * <pre>{@code
 * try (FileQueue queue = new FileQueue(api, terminal, FileQueue.Options.DEFAULT)) {
 *     queue.put(record, "raw/scan.h5", file);
 *     RemoteFile.allOf(api, other).forEach(remote -> queue.get(other, remote, remote.placeIn(folder)));
 *     queue.finish().requireNoFailure();
 * }
 * }</pre>
 */
public final class FileQueue implements AutoCloseable {
    private static final int MAX_WAITING = 10_000;

    /** With {@code force}, nothing is skipped, and a download replaces a local file that differs. */
    public record Options(int jobs, boolean force) {
        public static final Options DEFAULT = new Options(4, false);
    }

    /** Counts of files, and the bytes in those that were moved. */
    public record Summary(long moved, long skipped, long external, long failed, long bytes) {
        public void requireNoFailure() {
            if (failed > 0) {
                throw new CliException((failed == 1 ? "1 file" : failed + " files")
                        + " failed. The same command goes on from where this one stopped.");
            }
        }
    }

    private interface Move {
        /** False if there was nothing to do. */
        boolean run(LongConsumer position) throws IOException, InterruptedException;
    }

    private final Api api;
    private final Terminal terminal;
    private final boolean force;
    private final ExecutorService workers;
    private final Semaphore room = new Semaphore(MAX_WAITING);
    private final Progress progress;
    private final AtomicLong total = new AtomicLong();
    private final AtomicLong done = new AtomicLong();
    private final AtomicLong moved = new AtomicLong();
    private final AtomicLong skipped = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();
    private long submitted;
    private long external;
    private String listedRecord = "";
    private Map<String, String> listedChecksums = Map.of();

    public FileQueue(Api api, Terminal terminal, Options options) {
        this.api = api;
        this.terminal = terminal;
        this.force = options.force();
        this.progress = new Progress(terminal);
        this.workers = Executors.newFixedThreadPool(options.jobs(), work -> {
            Thread thread = new Thread(work, "transfer");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Give the files of one record one after another: what it has is listed whenever the record changes. */
    public void put(String record, String path, Path file) {
        String stored = checksumsIn(record).get(path);
        submit(file, file.toFile().length(), position -> {
            if (!Files.isRegularFile(file)) {
                throw new CliException(Files.exists(file) ? "It is not an ordinary file." : "There is no such file.");
            }
            Upload upload = new Upload(api, record, path, file, position);
            if (!force && upload.sha256().equals(stored)) {
                return false;
            }
            upload.run();
            return true;
        });
    }

    /** An external file is not fetched, only named on standard error. */
    public void get(String record, RemoteFile file, Path target) {
        download(record, file, target, force);
    }

    /** As {@link #get}, into a folder that Cairn fills, where a file that differs is only an older one. */
    public void mirror(String record, RemoteFile file, Path target) {
        download(record, file, target, true);
    }

    /** Whether Cairn stores something at that path of the record. */
    public boolean has(String record, String path) {
        return checksumsIn(record).containsKey(path);
    }

    private void download(String record, RemoteFile file, Path target, boolean replace) {
        if (file.uri() != null) {
            external++;
            terminal.note(file.path() + " is kept outside Cairn, at " + file.uri());
            return;
        }
        submit(target, requireNonNull(file.size()), position -> {
            Download download = new Download(api, record, file, target, position);
            if (!force && download.isAlreadyThere()) {
                return false;
            } else if (!replace && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
                throw new CliException("A different file is already there. Move it away, or use --force.");
            }
            download.run();
            return true;
        });
    }

    /** Waits for all that has been asked for so far. */
    public Summary finish() {
        room.acquireUninterruptibly(MAX_WAITING);
        room.release(MAX_WAITING);
        return new Summary(moved.get(), skipped.get(), external, submitted - moved.get() - skipped.get(), bytes.get());
    }

    @Override
    public void close() {
        workers.shutdownNow();
    }

    private Map<String, String> checksumsIn(String record) {
        if (!record.equals(listedRecord)) {
            listedChecksums = RemoteFile.allOf(api, record)
                    .filter(file -> file.uri() == null)
                    .collect(toMap(RemoteFile::path, file -> requireNonNull(file.sha256()), (old, latest) -> latest));
            listedRecord = record;
        }
        return listedChecksums;
    }

    private void submit(Path local, long size, Move move) {
        room.acquireUninterruptibly();
        submitted++;
        total.addAndGet(size);
        workers.execute(() -> {
            try {
                attempt(local, size, move);
            } finally {
                room.release();
            }
        });
    }

    private void attempt(Path local, long size, Move move) {
        AtomicLong reached = new AtomicLong();
        try {
            if (move.run(at -> progress.bar(done.addAndGet(at - reached.getAndSet(at)), total.get()))) {
                moved.incrementAndGet();
                bytes.addAndGet(size);
                done.addAndGet(size - reached.get());
                return;
            }
            skipped.incrementAndGet();
        } catch (CliException e) {
            terminal.note(local + ": " + e.getMessage());
        } catch (IOException e) {
            terminal.note(local + ": " + explain(e));
        } catch (UncheckedIOException e) {
            terminal.note(local + ": " + explain(requireNonNull(e.getCause())));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        done.addAndGet(-reached.get());
        total.addAndGet(-size);
    }

    private static String explain(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "Permission denied.";
        }
        return failure instanceof FileAlreadyExistsException
                ? "The file " + failure.getMessage() + " is where a folder should be."
                : String.valueOf(failure.getMessage());
    }
}
