package dev.cairn.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** The checkout, and scratch folders. */
public final class Folders {
    public static final Path CHECKOUT = Path.of(System.getProperty("cairn.checkout", "../.."))
            .toAbsolutePath()
            .normalize();

    /** Stays after the run, so that the logs of a failure can be read, and is emptied by the next. */
    private static final Path SCRATCH =
            CHECKOUT.resolve("tests/e2e/target/scratch").resolve(System.getProperty("cairn.fork", "fork-1"));

    static {
        delete(SCRATCH);
    }

    private Folders() {}

    public static Path scratch(String prefix) {
        try {
            return Files.createTempDirectory(Files.createDirectories(SCRATCH), prefix + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The file's text; empty if there is no such file yet. */
    static String read(Path file) {
        try {
            return Files.exists(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static void delete(Path folder) {
        if (!Files.exists(folder)) {
            return;
        }
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
