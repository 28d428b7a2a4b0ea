package dev.cairn.local.up;

import dev.cairn.cli.errors.CliException;
import dev.cairn.store.StoreUnavailableException;
import dev.cairn.store.postgres.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The embedded PostgreSQL. */
final class Database implements Child, AutoCloseable {
    private final Path folder;
    private @Nullable EmbeddedPostgres postgres;

    Database(Path folder) {
        this.folder = folder;
    }

    @Override
    public String name() {
        return "postgres";
    }

    @Override
    public Running.Entry start() throws IOException {
        close();
        try {
            postgres = EmbeddedPostgres.start(folder);
        } catch (StoreUnavailableException e) {
            throw new CliException(String.valueOf(e.getMessage()), e);
        }
        return Running.Entry.of(name(), postgres.process(), null);
    }

    @Override
    public boolean isAlive() {
        return postgres != null && postgres.process().isAlive();
    }

    @Override
    public String obituary() {
        return "postgres has stopped. Its log is " + folder.resolve("postgres.log") + ".";
    }

    /** Holds the password, and may change when the server starts again. */
    String url() {
        return Objects.requireNonNull(postgres).url();
    }

    @Override
    public void close() {
        if (postgres != null) {
            postgres.close();
        }
    }
}
