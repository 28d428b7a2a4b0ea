package dev.cairn.data.records;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Grant;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.model.RecordTransaction;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.WriteBarrier;
import dev.cairn.data.records.schemas.Claims;
import dev.cairn.data.records.schemas.Verdicts;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Documents;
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
 * and it commits together with its history. The work is run again if another writer gets in first,
 * and once the schema service has given the {@link Verdicts} that it needs.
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
        Verdicts verdicts = claims.verdictsFor(caller);
        Set<String> inUse = new HashSet<>();
        Set<String> leftBehind = new HashSet<>();
        try {
            return verdicts.around(() -> {
                record Done<T>(T result, Write write) {}
                Done<T> done = barrier.transaction(transaction -> {
                    Write write = new Write(catalogue.seenBy(caller, transaction), transaction, verdicts);
                    return new Done<>(work.apply(write), write);
                });
                inUse.addAll(done.write().storedSchemas);
                leftBehind.addAll(done.write().formerSchemas);
                return done.result();
            });
        } finally {
            leftBehind.addAll(verdicts.claimed());
            leftBehind.removeAll(inUse);
            claims.releaseIfUnused(leftBehind);
        }
    }

    /** One transaction. */
    public final class Write {
        private final CallerView view;
        private final RecordTransaction transaction;
        private final Verdicts verdicts;
        private final Set<String> formerSchemas = new HashSet<>();
        private final Set<String> storedSchemas = new HashSet<>();

        private Write(CallerView view, RecordTransaction transaction, Verdicts verdicts) {
            this.view = view;
            this.transaction = transaction;
            this.verdicts = verdicts;
        }

        public CallerView view() {
            return view;
        }

        /** For what commits together with the records, such as their files. Records themselves cannot be written with it. */
        public Documents transaction() {
            return transaction;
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
            new SchemaCheck(view, submissions -> verdicts.validateAndHold(transaction, submissions)).apply(attempts);
            new BatchWrite(view, transaction, attempts).write();
            attempts.stream().filter(Attempt::isAlive).map(Attempt::proposal).forEach(saved -> {
                saved.previous().map(DataRecord::schema).ifPresent(formerSchemas::add);
                Optional.ofNullable(saved.after().schema()).ifPresent(storedSchemas::add);
            });
            return attempts;
        }

        /** A grant is not content: it makes no revision, and a lock does not stop it. */
        public DataRecord setGrants(Stored<DataRecord> record, List<Grant> grants) {
            return DataRecord.ALL
                    .replace(
                            transaction,
                            record,
                            record.value().toBuilder().grants(grants).build())
                    .value();
        }

        /** Must go with each write of a note that could become a warning on the item. */
        public void expectWarningOn(String itemId) {
            DataRecord.ALL
                    .get(transaction, itemId)
                    .filter(record -> !record.value().mayHaveWarnings())
                    .ifPresent(record -> DataRecord.ALL.replace(
                            transaction,
                            record,
                            record.value().toBuilder().warned().build()));
        }

        /** Removes the records with their history, aliases and links, but not the links that point at them. */
        public void remove(List<Stored<DataRecord>> records) {
            Removal.of(transaction, records);
            records.forEach(
                    record -> Optional.ofNullable(record.value().schema()).ifPresent(formerSchemas::add));
        }

        /** The full id of a schema that the caller may see. */
        public String resolveSchema(String ref, String pointer) {
            return verdicts.resolveAndHold(transaction, ref, pointer);
        }
    }
}
