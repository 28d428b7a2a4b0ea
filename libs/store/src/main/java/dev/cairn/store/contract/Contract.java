package dev.cairn.store.contract;

import dev.cairn.store.Store;
import dev.cairn.store.open.Stores;
import dev.cairn.store.spi.Database;
import dev.cairn.store.spi.StoreUrl;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** The checks, on a scratch store of their own, which closing removes. Nothing else on the server is touched. */
public final class Contract implements AutoCloseable {
    private final StoreUrl url;
    private final String service = "check_" + UUID.randomUUID().toString().substring(0, 8);
    private final Database store;
    private boolean removed;

    /** The body throws {@link AssertionError} if the store breaks the promise. */
    public record Check(String promise, Runnable body) {}

    /** Throws what {@link Stores#open(String, String)} throws. */
    public Contract(String url) {
        this.url = StoreUrl.parse(url);
        store = Stores.open(this.url, service);
    }

    /** Each can be run once, and depends on no other. */
    public List<Check> checks() {
        return Stream.of(
                        new WriteChecks(store, () -> Stores.open(url, service)).all(),
                        new TransactionChecks(store).all(),
                        new SearchChecks(store, this::openImpatient).all(),
                        new TraversalChecks(store).all(),
                        new RandomChecks(store).all())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public synchronized void close() {
        if (!removed) {
            removed = true;
            try (store) {
                store.drop();
            }
        }
    }

    private Store openImpatient() {
        return Stores.open(url.with(StoreUrl.SEARCH_SECONDS, "1"), service);
    }
}
