package dev.cairn.cli.importing.sources;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file or folder to import.
 *
 * @param name what to call it in a message
 * @param path can be read more than once
 */
public record Source(String name, Path path) {
    Row.Place at(long line) {
        return new Row.Place(name, line);
    }

    InputStream open() throws IOException {
        return Files.newInputStream(path);
    }

    boolean nameEndsIn(String extensions) {
        return name.matches("(?is).*\\.(" + extensions + ")");
    }
}
