package dev.cairn.store.postgres;

import dev.cairn.store.spi.StoreUrl;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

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

    /** The URL of an empty database. */
    public static String newDatabase() {
        String name = "test_" + UUID.randomUUID().toString().substring(0, 8);
        POOL.run(session -> session.update(Sql.of("CREATE DATABASE " + name)));
        return url().replaceFirst("postgres$", name);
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
