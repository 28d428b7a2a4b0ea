package dev.cairn.schema.lifecycle;

import dev.cairn.platform.Ids;
import dev.cairn.platform.requests.Paging;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.catalogue.SchemaVersion.Claim;
import dev.cairn.schema.catalogue.Tables;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The data service's holds on the versions that its records use. */
@Singleton
public final class Claims {
    private final Store store;

    public Claims(Store store) {
        this.store = store;
    }

    /** The id of the claim on the version as it was read; empty if anything has written it since. */
    public Optional<String> claim(Stored<SchemaVersion> asRead) {
        Claim existing = asRead.value().claim();
        if (existing != null) {
            return Optional.of(existing.id());
        }
        Claim claim = new Claim(Ids.next("h"), 0);
        return store.transaction(transaction -> Tables.VERSIONS
                .get(transaction, asRead.key())
                .filter(asRead::equals)
                .map(current -> {
                    Tables.VERSIONS.replace(
                            transaction, current, current.value().withClaim(claim));
                    return claim.id();
                }));
    }

    public Page<SchemaVersion> list(@Nullable SchemaId only, @Nullable String cursor) {
        Filter claimed = Value.Path.of("claim", "id").exists();
        Filter filter = only == null ? claimed : Filter.and(Filter.keyIn(List.of(only.toString())), claimed);
        return Tables.VERSIONS
                .find(store, Paging.of(Paging.MAX_LIMIT, cursor).over(filter))
                .map(Stored::value);
    }

    public void reportUse(SchemaId schema, String claimId, long records) {
        change(schema, claimId, new Claim(claimId, records));
    }

    public void release(SchemaId schema, String claimId) {
        change(schema, claimId, null);
    }

    private void change(SchemaId schema, String claimId, @Nullable Claim next) {
        store.atomically(transaction -> Tables.VERSIONS
                .get(transaction, schema.toString())
                .ifPresent(current -> {
                    Claim claim = current.value().claim();
                    if (claim != null && claim.id().equals(claimId) && !claim.equals(next)) {
                        Tables.VERSIONS.replace(
                                transaction, current, current.value().withClaim(next));
                    }
                }));
    }
}
