package dev.cairn.data.records;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.WriteBarrier;
import dev.cairn.data.records.schemas.Claims;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The one way in which a revision is stored: its schema, its collections' demands, its alias and its links are checked,
 * and it commits together with its history. The work is run again if another writer gets in first.
 */
@Singleton
public final class RecordWriter {
    private final Catalogue catalogue;
    private final WriteBarrier barrier;
    private final Claims claims;
    private final Clock clock;

    public RecordWriter(Catalogue catalogue, WriteBarrier barrier, Claims claims, Clock clock) {
        this.catalogue = catalogue;
        this.barrier = barrier;
        this.claims = claims;
        this.clock = clock;
    }

    public <T> T write(Caller caller, Function<Write, T> work) {
        catalogue.makeRootFor(caller);
        Set<String> touchedSchemas = new HashSet<>();
        Set<String> storedSchemas = new HashSet<>();
        try {
            T result = barrier.transaction((transaction, revision) -> {
                storedSchemas.clear();
                CallerView view = catalogue.seenBy(caller, transaction, revision);
                return work.apply(new Write(view, touchedSchemas, storedSchemas));
            });
            touchedSchemas.removeAll(storedSchemas);
            return result;
        } finally {
            claims.releaseIfUnused(touchedSchemas);
        }
    }

    /** One transaction. */
    public final class Write {
        private final CallerView view;
        private final Set<String> touchedSchemas;
        private final Set<String> storedSchemas;

        private Write(CallerView view, Set<String> touchedSchemas, Set<String> storedSchemas) {
            this.view = view;
            this.touchedSchemas = touchedSchemas;
            this.storedSchemas = storedSchemas;
        }

        public CallerView view() {
            return view;
        }

        public Instant now() {
            return clock.instant();
        }

        /** A record that the caller may change now: they have the role, it is as they last saw it, and not locked. */
        public Stored<DataRecord> open(String ref, Role role, Precondition precondition) {
            Stored<DataRecord> record = view.record(ref, role);
            precondition.check(record.value().revision());
            view.tree().requireUnlocked(record.value());
            return record;
        }

        public RecordBuilder next(Stored<DataRecord> record, Action action) {
            return record.value().toBuilder().nextRevision(action, view.caller().name(), now());
        }

        public DataRecord save(Proposal proposal) {
            return saveEach(List.of(proposal), Function.identity()).get(0).record();
        }

        /** Saves those items that pass. To save all or none, throw if any has not. */
        public <I> List<Attempt> saveEach(List<I> items, Function<I, Proposal> propose) {
            List<Attempt> attempts = items.stream()
                    .map(item -> new Attempt(() -> propose.apply(item)))
                    .toList();
            new SchemaCheck(view, claims, touchedSchemas::add).apply(attempts);
            new BatchWrite(view, attempts).write();
            attempts.stream().filter(Attempt::isAlive).map(Attempt::proposal).forEach(saved -> {
                saved.previous().map(DataRecord::schema).ifPresent(touchedSchemas::add);
                Optional.ofNullable(saved.after().schema()).ifPresent(storedSchemas::add);
            });
            return attempts;
        }

        /** Has the claim on a schema looked at after the commit, as when a record that used it is purged. */
        public void noteUnused(String schema) {
            touchedSchemas.add(schema);
        }
    }
}
