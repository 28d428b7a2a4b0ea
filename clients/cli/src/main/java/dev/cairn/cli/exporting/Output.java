package dev.cairn.cli.exporting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Terminal;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes to standard output, or to a file that appears only once it is whole. */
final class Output {
    interface Content {
        void writeTo(Consumer<String> lines) throws IOException;
    }

    interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    private Output() {}

    static void write(@Nullable Path file, Terminal terminal, Content content) throws IOException {
        if (file == null) {
            content.writeTo(terminal::text);
        } else {
            replace(file, encoded(content));
        }
    }

    static void replace(Path file, Bytes content) throws IOException {
        if (Files.isDirectory(file)) {
            throw new CliException(file + " is a folder. Name a file, or give --format ro-crate.");
        } else if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            // A device, a pipe or a link is written to, not replaced.
            writeBytes(file, content);
        } else {
            Path draft = file.resolveSibling(file.getFileName() + ".part");
            try {
                writeBytes(draft, content);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
    }

    static void write(Path file, Content content) throws IOException {
        writeBytes(file, encoded(content));
    }

    private static void writeBytes(Path file, Bytes content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            content.writeTo(out);
        }
    }

    private static Bytes encoded(Content content) {
        return bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8.newEncoder()));
            content.writeTo(line -> {
                try {
                    out.append(line).append('\n');
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            out.flush();
        };
    }
}
