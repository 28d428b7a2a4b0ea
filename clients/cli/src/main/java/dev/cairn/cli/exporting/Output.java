package dev.cairn.cli.exporting;

import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lines to standard output, or to a file that appears only once it is whole. */
final class Output {
    interface Content {
        void writeTo(Consumer<String> lines) throws IOException;
    }

    private Output() {}

    static void write(@Nullable Path file, Terminal terminal, Content content) throws IOException {
        if (file == null) {
            content.writeTo(terminal::text);
        } else if (Files.isDirectory(file)) {
            throw new CliException(file + " is a folder. Name a file, or give --format ro-crate.");
        } else if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            // A device, a pipe or a link is written to, not replaced.
            write(file, content);
        } else {
            Path draft = file.resolveSibling(file.getFileName() + ".part");
            try {
                write(draft, content);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
    }

    static void write(Path file, Content content) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            content.writeTo(line -> {
                try {
                    out.append(line).append('\n');
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
