package dev.cairn.cli.importing;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Temporary files, which also go when the command is interrupted. */
final class Scratch implements AutoCloseable {
    private final Path folder = Files.createTempDirectory("cairn-import");
    private final Thread onExit = new Thread(this::close);
    private long count;

    Scratch() throws IOException {
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Nothing is there yet. */
    Path newPath() {
        return folder.resolve(Long.toString(count++));
    }

    boolean holds(Path path) {
        return path.startsWith(folder);
    }

    @Override
    public void close() {
        delete(folder.toFile());
    }

    /** As much as can be; what is left does no harm. */
    static void delete(File file) {
        Stream.of(requireNonNullElse(file.listFiles(), new File[0])).forEach(Scratch::delete);
        file.delete();
    }
}
