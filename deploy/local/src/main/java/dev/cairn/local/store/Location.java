package dev.cairn.local.store;

import dev.cairn.cli.config.PrivateFiles;
import dev.cairn.cli.errors.CliException;
import dev.cairn.store.postgres.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A store as the operator named it: a server, or a data folder whose embedded PostgreSQL runs until this is closed. */
final class Location implements AutoCloseable {
    private static final String VARIABLE = "env:";

    private final String url;
    private final @Nullable EmbeddedPostgres embedded;

    enum IfAbsent {
        REFUSE,
        CREATE
    }

    private Location(String url, @Nullable EmbeddedPostgres embedded) {
        this.url = url;
        this.embedded = embedded;
    }

    /** Whatever has a colon or an at sign is taken for a URL, so that a mistyped one never becomes a folder's name. */
    static Location of(String urlOrFolder, IfAbsent ifAbsent) throws IOException {
        return urlOrFolder.matches("(?s)(?![./]).*[:@].*")
                ? server(urlOrFolder)
                : folder(Path.of(urlOrFolder), ifAbsent);
    }

    static Location server(String url) {
        if (!url.startsWith(VARIABLE)) {
            return new Location(url, null);
        }
        String name = url.substring(VARIABLE.length());
        String value = System.getenv().getOrDefault(name, "");
        if (value.isBlank()) {
            throw new CliException("The variable " + name + " is not set. It should hold the store's URL.");
        }
        return new Location(value, null);
    }

    static Location folder(Path data, IfAbsent ifAbsent) throws IOException {
        Path postgres = data.resolve("postgres");
        if (!EmbeddedPostgres.existsIn(postgres)) {
            if (ifAbsent == IfAbsent.REFUSE) {
                throw new CliException(data + " holds no store. Name the folder that `cairn up --data` was given.");
            }
            PrivateFiles.createFolder(data.toAbsolutePath());
        }
        EmbeddedPostgres server = EmbeddedPostgres.start(postgres);
        Runtime.getRuntime().addShutdownHook(new Thread(server::close));
        return new Location(server.url(), server);
    }

    String url() {
        return url;
    }

    @Override
    public void close() {
        if (embedded != null) {
            embedded.close();
        }
    }
}
