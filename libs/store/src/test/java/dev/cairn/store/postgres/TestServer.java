package dev.cairn.store.postgres;

import dev.cairn.store.spi.StoreUrl;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One embedded PostgreSQL and one pool for the whole JVM, stopped and deleted when it exits. */
public final class TestServer {
    private static final EmbeddedPostgres SERVER = start();
    private static final Pool POOL = new Pool(StoreUrl.parse(url() + "?connections=40"));

    private TestServer() {}

    public static String url() {
        return SERVER.url();
    }

    public static PostgresStore store(String service) {
        return new PostgresStore(POOL, service, () -> {});
    }

    private static EmbeddedPostgres start() {
        try {
            Path folder = Files.createTempDirectory("cairn-test-postgres");
            EmbeddedPostgres server = EmbeddedPostgres.start(folder);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> discard(server, folder)));
            return server;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void discard(EmbeddedPostgres server, Path folder) {
        server.close();
        try {
            Binaries.deleteTree(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
