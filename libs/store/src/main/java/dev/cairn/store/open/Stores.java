package dev.cairn.store.open;

import dev.cairn.store.Store;
import dev.cairn.store.arango.ArangoStore;
import dev.cairn.store.postgres.PostgresStore;
import dev.cairn.store.spi.Database;
import dev.cairn.store.spi.Rules;
import dev.cairn.store.spi.StoreUrl;

/** Opens the store that a URL names. */
public final class Stores {
    private Stores() {}

    /**
     * Opens one service's part of the database, which is made if it is not there. Throws {@link
     * IllegalArgumentException} for a bad URL and {@link StoreUnavailableException} for a server that cannot be used.
     *
     * @param service lower-case letters, digits and underscores
     */
    public static Store open(String url, String service) {
        return open(StoreUrl.parse(url), service);
    }

    public static Database open(StoreUrl url, String service) {
        return switch (url.scheme()) {
            case "postgresql", "postgres" -> PostgresStore.open(url, Rules.name(service));
            case "arangodb", "arangodbs" -> ArangoStore.open(url, Rules.name(service));
            default -> throw StoreUrl.invalid("it must start with postgresql://, arangodb:// or arangodbs://");
        };
    }
}
