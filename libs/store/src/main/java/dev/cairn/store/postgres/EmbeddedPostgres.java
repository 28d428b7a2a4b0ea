package dev.cairn.store.postgres;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.spi.Retries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A PostgreSQL server of Cairn's own, on loopback, with its programs, password, data and log in one folder. */
public final class EmbeddedPostgres implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration STOP_LIMIT = Duration.ofSeconds(60);
    private static final int START_ATTEMPTS = 10;
    private static final List<String> SETTINGS = List.of(
            "listen_addresses=" + HOST,
            "unix_socket_directories=",
            "max_connections=200",
            "shared_buffers=512MB",
            "max_wal_size=4GB",
            "checkpoint_timeout=15min",
            "random_page_cost=1.1",
            // Most reads come from the system's cache, and handing them to workers would cost more than they do.
            "io_method=sync",
            "log_checkpoints=off",
            // Leaves out errors that the client is told of, such as each conflict between transactions.
            "log_min_messages=log",
            // On macOS a plain fsync stops at the drive's cache.
            "wal_sync_method=" + (Binaries.isMac() ? "fsync_writethrough" : "fdatasync"));

    /** Closing any channel to a file drops the process's lock on it, so a second start must be refused before that. */
    private static final Set<Path> IN_USE = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path data;
    private final FileChannel lock;
    private final Process server;
    private int port;
    private final String password;

    private EmbeddedPostgres(Path folder, FileChannel lock) throws IOException, InterruptedException {
        this.folder = folder;
        this.lock = lock;
        data = folder.resolve("data");
        stopOrphan();
        Path bin = Binaries.unpackInto(folder);
        password = password();
        Programs programs = Programs.in(folder, bin);
        if (!Files.isDirectory(data)) {
            initialise(programs);
        }
        server = launch(programs);
    }

    /**
     * Starts the server of this folder, which is set up on first use, and returns once it takes connections. Throws
     * {@link StoreUnavailableException} if it cannot, as when another process is using the folder.
     */
    public static EmbeddedPostgres start(Path folder) {
        try {
            return startAlone(Files.createDirectories(folder).toRealPath());
        } catch (IOException | InterruptedException e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            String why = e instanceof FileSystemException ? e.toString() : e.getMessage();
            throw new StoreUnavailableException("Cannot start PostgreSQL in " + folder + ": " + why, e);
        }
    }

    /** Whether a server has been set up in this folder. */
    public static boolean existsIn(Path folder) {
        return Files.exists(folder.resolve("data/PG_VERSION"));
    }

    /** Holds the password. */
    public String url() {
        return "postgresql://cairn:" + password + "@" + HOST + ":" + port + "/postgres";
    }

    public ProcessHandle process() {
        return server.toHandle();
    }

    /** Ends open transactions and waits for a clean shutdown. */
    @Override
    public synchronized void close() {
        if (lock.isOpen()) {
            try (lock) {
                stop(server.toHandle());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                IN_USE.remove(folder);
            }
        }
    }

    private static EmbeddedPostgres startAlone(Path folder) throws IOException, InterruptedException {
        IOException inUse = new IOException("a running Cairn is using it; stop that one first");
        if (!IN_USE.add(folder)) {
            throw inUse;
        }
        FileChannel lock = null;
        try {
            lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
            if (lock.tryLock() == null) {
                throw inUse;
            }
            return new EmbeddedPostgres(folder, lock);
        } catch (IOException | InterruptedException | RuntimeException e) {
            if (lock != null) {
                lock.close();
            }
            IN_USE.remove(folder);
            throw e;
        }
    }

    private String password() throws IOException {
        Path file = folder.resolve("password");
        if (!Files.isDirectory(data)) {
            byte[] random = new byte[24];
            new SecureRandom().nextBytes(random);
            Files.deleteIfExists(file);
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            Files.writeString(file, HexFormat.of().formatHex(random), WRITE, SYNC);
        }
        return Files.readString(file).strip();
    }

    private void initialise(Programs programs) throws IOException, InterruptedException {
        Path partial = folder.resolve("initialising");
        Binaries.deleteTree(partial);
        programs.run(
                "initdb",
                "--pgdata=" + partial,
                "--username=cairn",
                "--pwfile=" + folder.resolve("password"),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C");
        Files.move(partial, data);
    }

    /** Tries again if the port was taken meanwhile, or the children of a killed server have not all gone yet. */
    private Process launch(Programs programs) throws IOException {
        Path log = folder.resolve("postgres.log");
        for (int attempt = 1; ; attempt++) {
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                port = free.getLocalPort();
            }
            List<String> arguments = new ArrayList<>(List.of("-D", data.toString(), "-p", Integer.toString(port)));
            SETTINGS.forEach(setting -> arguments.add("--" + setting));
            Files.deleteIfExists(data.resolve("postmaster.pid"));
            Process process = programs.command("postgres", arguments)
                    .redirectOutput(log.toFile())
                    .start();
            while (process.isAlive()) {
                if (pidFile().stream().anyMatch(line -> line.strip().equals("ready"))) {
                    return process;
                }
                Retries.pause(POLL);
            }
            String said = Files.readString(log, ISO_8859_1).strip();
            if (attempt == START_ATTEMPTS || !said.contains("in use")) {
                throw new IOException("it stopped, saying: " + said);
            }
            Retries.pause(Duration.ofMillis(100L * attempt));
        }
    }

    /** With the lock held, a server on this data has lost its owner. Its number may since have gone to another process. */
    private void stopOrphan() throws IOException {
        Optional<ProcessHandle> orphan = pidFile().stream()
                .limit(1)
                .filter(line -> line.matches("[0-9]{1,10}"))
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)).stream())
                .filter(this::servesThisData)
                .findAny();
        if (orphan.isPresent()) {
            stop(orphan.get());
        }
    }

    private boolean servesThisData(ProcessHandle process) {
        return process.info().commandLine().orElse("").contains("postgres -D " + data + " -p");
    }

    /** Java can only send the signal that waits for every client to leave, so the shell sends the prompt one. */
    private void stop(ProcessHandle process) throws IOException {
        if (process.isAlive()) {
            new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start();
        }
        Deadline deadline = Deadline.after(STOP_LIMIT);
        while (process.isAlive() && servesThisData(process)) {
            if (deadline.hasPassed()) {
                process.destroyForcibly();
            }
            Retries.pause(POLL);
        }
    }

    private List<String> pidFile() throws IOException {
        try {
            return Files.readAllLines(data.resolve("postmaster.pid"), ISO_8859_1);
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }
}
