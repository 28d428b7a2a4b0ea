package dev.cairn.data.schemas;

import dev.cairn.data.access.Viewpoint;
import dev.cairn.data.catalogue.DataCollection;
import dev.cairn.data.catalogue.DataRecord;
import dev.cairn.data.catalogue.Guard;
import dev.cairn.data.catalogue.Where;
import dev.cairn.data.catalogue.WriteBarrier;
import dev.cairn.data.schemas.Release.State;
import dev.cairn.data.schemas.SchemaService.Checked;
import dev.cairn.data.schemas.SchemaService.Claim;
import dev.cairn.data.schemas.SchemaService.Outcome;
import dev.cairn.data.schemas.SchemaService.Submission;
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
    private final Census census;

    public Claims(Store store, SchemaService schemas, WriteBarrier barrier) {
        this.store = store;
        this.schemas = schemas;
        this.barrier = barrier;
        this.census = new Census(store, schemas, System::nanoTime);
    }

    /** Validates under claims that hold if the transaction commits. It must be one that the barrier covers. */
    public List<Outcome> validateAndHold(Viewpoint view, List<Submission> submissions) {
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
    public String resolveAndHold(Viewpoint view, String ref, String pointer) {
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
                census.recount(claim);
                releaseIfUnused(List.of(claim.schema()));
            }
            cursor = page.nextCursor();
        } while (cursor != null);
    }

    private static boolean hold(Documents transaction, Claim claim) {
        Optional<Stored<Release>> release = Release.ALL.get(transaction, claim.id());
        State state = release.map(stored -> stored.value().state()).orElse(State.CALLED_OFF);
        if (state == State.PROPOSED) {
            Release.ALL.replace(transaction, release.orElseThrow(), new Release(claim.id(), State.CALLED_OFF));
        }
        return state != State.FINAL;
    }

    private void release(Claim claim) {
        Stored<Release> proposal = store.transaction(transaction -> Release.ALL
                .get(transaction, claim.id())
                .filter(earlier -> earlier.value().state() != State.CALLED_OFF)
                .orElseGet(() -> Release.ALL.put(transaction, new Release(claim.id(), State.PROPOSED))));
        if (proposal.value().state() == State.PROPOSED) {
            barrier.await();
            // A collection takes up a schema in a change of the organisation, which the barrier does not cover.
            store.atomically(Guard.ORGANISATION::change);
            if (isUsed(claim.schema()) || !makeFinal(proposal)) {
                return;
            }
        }
        schemas.release(claim);
    }

    private boolean makeFinal(Stored<Release> proposal) {
        try {
            Release.ALL.replace(store, proposal, new Release(proposal.key(), State.FINAL));
            return true;
        } catch (StaleRevisionException calledOff) {
            return false;
        }
    }

    private boolean isUsed(String schema) {
        return DataRecord.ALL.anyMatch(store, Where.schemaIs(schema))
                || DataCollection.ALL.anyMatch(store, Path.of("requiredSchema").is(schema));
    }
}
