package dev.cairn.data.records.schemas;

import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Guard;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.WriteBarrier;
import dev.cairn.data.records.index.IndexStatus;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.records.schemas.ClaimRelease.State;
import dev.cairn.data.records.schemas.SchemaService.Claim;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Value.Path;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import org.jboss.logging.Logger;

/**
 * Keeps a schema version claimed, and so unchangeable, exactly while a record or collection uses it. A release is
 * proposed, outwaits the writes under way, and becomes final only if none of them or any since has called it off.
 */
@Singleton
public final class Claims {
    private static final Logger LOG = Logger.getLogger(Claims.class);

    private final Store store;
    private final SchemaService schemas;
    private final WriteBarrier barrier;
    private final RecordIndex index;

    public Claims(Store store, SchemaService schemas, WriteBarrier barrier, RecordIndex index) {
        this.store = store;
        this.schemas = schemas;
        this.barrier = barrier;
        this.index = index;
    }

    public Verdicts verdictsFor(Caller caller) {
        return new Verdicts(schemas, caller);
    }

    /** Never fails: what cannot be released now is left to {@link #review}. Not to be called inside a transaction. */
    public void releaseIfUnused(Collection<String> schemaIds) {
        try {
            for (String schema : schemaIds) {
                if (!isUsed(schema)) {
                    schemas.claimOn(schema).ifPresent(this::release);
                }
            }
        } catch (RuntimeException failure) {
            LOG.infof(
                    "A schema stays claimed until the next review: %s",
                    Refusal.of(failure).detail());
        }
    }

    /** Releases the claims that a crash left behind, and tells the schema service how much the others are used. */
    @Scheduled(every = "1m", delayed = "20s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    public void review() {
        String cursor = null;
        do {
            Page<Claim> page = schemas.claims(cursor);
            for (Claim claim : page.items()) {
                reportUse(claim);
                releaseIfUnused(List.of(claim.schema()));
            }
            cursor = page.nextCursor();
        } while (cursor != null);
    }

    private void reportUse(Claim claim) {
        if (index.status().state() == IndexStatus.State.READY) {
            schemas.reportUse(claim, index.count(ItemFilters.schemaIs(claim.schema())));
        }
    }

    private void release(Claim claim) {
        Stored<ClaimRelease> proposal = store.transaction(transaction -> ClaimRelease.ALL
                .get(transaction, claim.id())
                .filter(earlier -> earlier.value().state() != State.CALLED_OFF)
                .orElseGet(() -> ClaimRelease.ALL.put(transaction, new ClaimRelease(claim.id(), State.PROPOSED))));
        if (proposal.value().state() == State.PROPOSED) {
            barrier.await();
            // A collection takes up a schema in a change of the structure, which the barrier does not cover.
            store.atomically(Guard.STRUCTURE::change);
            if (isUsed(claim.schema()) || !makeFinal(proposal)) {
                return;
            }
        }
        schemas.release(claim);
    }

    private boolean makeFinal(Stored<ClaimRelease> proposal) {
        try {
            ClaimRelease.ALL.replace(store, proposal, new ClaimRelease(proposal.key(), State.FINAL));
            return true;
        } catch (StaleRevisionException calledOff) {
            return false;
        }
    }

    private boolean isUsed(String schema) {
        return DataRecord.ALL.anyMatch(store, ItemFilters.schemaIs(schema))
                || DataCollection.ALL.anyMatch(store, Path.of("requiredSchema").is(schema));
    }
}
