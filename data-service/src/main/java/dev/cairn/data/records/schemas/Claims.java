package dev.cairn.data.records.schemas;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Guard;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.WriteBarrier;
import dev.cairn.data.records.schemas.ClaimRelease.State;
import dev.cairn.data.records.schemas.SchemaService.Checked;
import dev.cairn.data.records.schemas.SchemaService.Claim;
import dev.cairn.data.records.schemas.SchemaService.Outcome;
import dev.cairn.data.records.schemas.SchemaService.Submission;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.store.Documents;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Value.Path;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
    private final SchemaUseCounter counter;

    public Claims(Store store, SchemaService schemas, WriteBarrier barrier) {
        this.store = store;
        this.schemas = schemas;
        this.barrier = barrier;
        this.counter = new SchemaUseCounter(store, schemas, System::nanoTime);
    }

    /** Validates under claims that hold if the transaction commits. It must be one that the barrier covers. */
    public List<Outcome> validateAndHold(CallerView view, List<Submission> submissions) {
        while (true) {
            List<Outcome> outcomes = schemas.validate(view.caller(), submissions);
            List<Claim> lost = outcomes.stream()
                    .flatMap(
                            outcome -> outcome instanceof Checked checked ? Stream.of(checked.claim()) : Stream.empty())
                    .distinct()
                    .filter(claim -> !hold(view.documents(), claim))
                    .toList();
            if (lost.isEmpty()) {
                return outcomes;
            }
            lost.forEach(schemas::release);
        }
    }

    /** The full id of a schema that the caller may see, claimed as by {@link #validateAndHold}. */
    public String resolveAndHold(CallerView view, String ref, String pointer) {
        Outcome outcome = validateAndHold(view, List.of(new Submission(ref, false, List.of(), null)))
                .get(0);
        if (outcome instanceof SchemaService.Unusable unusable) {
            throw unusable.why().at(pointer);
        }
        return ((Checked) outcome).claim().schema();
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
                counter.recount(claim);
                releaseIfUnused(List.of(claim.schema()));
            }
            cursor = page.nextCursor();
        } while (cursor != null);
    }

    private static boolean hold(Documents transaction, Claim claim) {
        Optional<Stored<ClaimRelease>> release = ClaimRelease.ALL.get(transaction, claim.id());
        State state = release.map(stored -> stored.value().state()).orElse(State.CALLED_OFF);
        if (state == State.PROPOSED) {
            ClaimRelease.ALL.replace(
                    transaction, release.orElseThrow(), new ClaimRelease(claim.id(), State.CALLED_OFF));
        }
        return state != State.FINAL;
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
