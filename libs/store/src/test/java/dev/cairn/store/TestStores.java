package dev.cairn.store;

import dev.cairn.store.postgres.TestServer;
import java.util.concurrent.atomic.AtomicInteger;

/** Real stores for tests. */
public final class TestStores {
    private static final AtomicInteger MADE = new AtomicInteger();

    private TestStores() {}

    /** An empty store, which need not be closed. */
    public static Store fresh() {
        return TestServer.store("test" + MADE.incrementAndGet());
    }

    /** The URL of this JVM's PostgreSQL. */
    public static String url() {
        return TestServer.url();
    }
}
