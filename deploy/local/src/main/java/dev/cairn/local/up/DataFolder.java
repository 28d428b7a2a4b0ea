package dev.cairn.local.up;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.cairn.cli.config.PrivateFiles;
import dev.cairn.cli.errors.CliException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Base64;

/** Everything that one installation keeps. Holding it open keeps a second {@code cairn up} out. */
final class DataFolder implements AutoCloseable {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final int SECRET_BYTES = 32;

    private final Path root;
    private final FileChannel lock;

    private DataFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** The operating system drops the lock with its process, so a crash leaves no stale one. */
    static DataFolder open(Path folder) throws IOException {
        Path root = folder.toAbsolutePath().normalize();
        PrivateFiles.createFolder(root);
        DataFolder data = new DataFolder(root, FileChannel.open(root.resolve("up.lock"), CREATE, WRITE));
        if (data.lock.tryLock() == null) {
            data.close();
            String where = Running.read(data.running())
                    .map(other -> " at " + other.url() + " (process " + other.pid() + ")")
                    .orElse("");
            throw new CliException("Cairn is already running on " + root + where
                    + ". Stop it first, or choose another folder with --data.");
        }
        PrivateFiles.createFolder(root.resolve("logs"));
        PrivateFiles.createFolder(data.files());
        PrivateFiles.createFolder(data.index());
        return data;
    }

    Path root() {
        return root;
    }

    Path postgres() {
        return root.resolve("postgres");
    }

    Path files() {
        return root.resolve("files");
    }

    Path index() {
        return root.resolve("index");
    }

    Path running() {
        return root.resolve("running.json");
    }

    Path log(String name) {
        return root.resolve("logs").resolve(name + ".log");
    }

    Path adminKeyFile() {
        return root.resolve("admin.key");
    }

    String adminKey() throws IOException {
        return secret(adminKeyFile(), "cairn_");
    }

    String serviceSecret() throws IOException {
        return secret(root.resolve("service.secret"), "");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private static String secret(Path file, String prefix) throws IOException {
        if (!Files.exists(file)) {
            byte[] random = new byte[SECRET_BYTES];
            RANDOM.nextBytes(random);
            String secret = prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(random);
            PrivateFiles.write(file, (secret + "\n").getBytes(UTF_8));
        }
        String secret = new String(Files.readAllBytes(file), UTF_8).strip();
        if (!secret.matches(prefix + "[A-Za-z0-9_-]{43}")) {
            throw new CliException(
                    file + " is damaged. Restore it from a backup, or delete it to have a new one made.");
        }
        return secret;
    }
}
