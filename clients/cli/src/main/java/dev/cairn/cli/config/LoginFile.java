package dev.cairn.cli.config;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** The saved logins, shared by every CLI process of one user. */
public final class LoginFile {
    private final Path folder;
    private final Path file;

    public LoginFile(Path folder) {
        this.folder = folder;
        this.file = folder.resolve("logins.json");
    }

    public static LoginFile standard() {
        return new LoginFile(UserFolders.config());
    }

    public Logins read() {
        try {
            byte[] content = Files.readAllBytes(file);
            if (Json.read(content, JsonNode.class).path("version").asInt() > Logins.VERSION) {
                throw new CliException(file + " was written by a newer cairn. Upgrade, or set CAIRN_CONFIG_DIR.");
            }
            return Json.read(content, Logins.class);
        } catch (NoSuchFileException e) {
            return Logins.NONE;
        } catch (MalformedJsonException e) {
            // The parser's own message could quote a token.
            throw new CliException(file + " is damaged. Delete it and sign in again.", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** No other thread or process changes the file between the reading and the writing. Returns the new content. */
    public Logins update(UnaryOperator<Logins> change) {
        // A file lock belongs to the whole process, so threads take turns first.
        synchronized (LoginFile.class) {
            try {
                PrivateFiles.createFolder(folder);
                try (FileChannel lock = FileChannel.open(folder.resolve("logins.lock"), CREATE, WRITE)) {
                    lock.lock();
                    Logins changed = change.apply(read());
                    PrivateFiles.write(file, Json.bytes(changed));
                    return changed;
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
