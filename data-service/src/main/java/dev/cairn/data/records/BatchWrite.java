package dev.cairn.data.records;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.quotas.SpaceUsage;
import dev.cairn.data.model.Alias;
import dev.cairn.data.model.AliasBook;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Link;
import dev.cairn.data.model.PastRevision;
import dev.cairn.data.model.RecordTransaction;
import dev.cairn.data.model.Ref;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.links.Linker;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives a batch its aliases and links, and writes it. An item may link to another by alias, wherever that stands. */
final class BatchWrite {
    private final CallerView view;
    private final RecordTransaction transaction;
    private final List<Attempt> attempts;
    private final AliasBook aliases;
    private final Linker linker;
    private final Map<String, Attempt> newByAlias = new HashMap<>();
    private final Set<Attempt> begun = new HashSet<>();
    private final Set<Attempt> finished = new HashSet<>();
    private final Map<String, String> storedIds;
    private final Map<String, DataRecord> storedTargets = new HashMap<>();

    BatchWrite(CallerView view, RecordTransaction transaction, List<Attempt> attempts) {
        this.view = view;
        this.transaction = transaction;
        this.attempts = attempts;
        this.aliases = new AliasBook(view.documents());
        this.linker = new Linker(transaction);
        for (Attempt attempt : attempts) {
            if (attempt.isAlive()
                    && attempt.proposal().before() == null
                    && attempt.record().alias() != null) {
                newByAlias.putIfAbsent(
                        Alias.key(attempt.record().owner(), attempt.record().alias()), attempt);
            }
        }
        storedIds = view.idsOf(
                alive().flatMap(BatchWrite::wantedLinks).map(NewLink::target).collect(toSet()));
    }

    void write() {
        aliases.prefetch(alive().map(Proposal::after));
        prefetchTargets();
        attempts.forEach(this::finish);

        List<Stored<DataRecord>> replaced = new ArrayList<>();
        List<PastRevision> past = new ArrayList<>();
        List<DataRecord> created = new ArrayList<>();
        alive().forEach(proposal -> {
            if (proposal.before() == null) {
                created.add(proposal.after());
            } else {
                replaced.add(proposal.before().changedTo(proposal.after()));
                past.add(new PastRevision(proposal.before().value()));
            }
        });
        DataRecord.ALL.replaceAll(transaction, replaced);
        DataRecord.ALL.insertAll(transaction, created);
        PastRevision.ALL.insertAll(transaction, past);
        SpaceUsage.follow(
                transaction,
                past.stream().map(PastRevision::record),
                replaced.stream().map(Stored::value));
        aliases.flush(transaction);
        linker.flush();
    }

    private void prefetchTargets() {
        Set<String> ids = new HashSet<>(storedIds.values());
        alive().flatMap(proposal -> proposal.after().links().stream())
                .map(Link::target)
                .forEach(ids::remove);
        if (!ids.isEmpty()) {
            DataRecord.ALL
                    .scan(view.documents(), Filter.keyIn(ids))
                    .map(Stored::value)
                    .forEach(target -> storedTargets.put(target.id(), target.withoutMetadata()));
        }
    }

    private void finish(Attempt attempt) {
        if (begun.add(attempt)) {
            attempt.advance(this::nameAndLink);
            finished.add(attempt);
        }
    }

    private Proposal nameAndLink(Proposal proposal) {
        DataRecord record = proposal.after();
        wantedLinks(proposal).forEach(link -> inBatch(record, link.target()).ifPresent(this::finish));
        if (record.trashed() == null) {
            aliases.requireFreeFor(record);
        }
        if (proposal.changesSchema()) {
            linker.requireSchemaFitsLinks(record);
        }
        Proposal linked = proposal.links() == null
                ? proposal
                : proposal.with(
                        record.toBuilder().links(linker.relink(record, proposal.links(), new TargetsOf(record))));
        aliases.assign(proposal.previous().orElse(null), record);
        return linked;
    }

    /** A bare alias also finds an item that is going into the same space as the record that asks. */
    private Optional<Attempt> inBatch(DataRecord asking, String target) {
        Ref ref = Ref.parse(target, view.caller());
        return Stream.of(
                        Alias.key(asking.owner(), target),
                        Alias.key(requireNonNullElse(ref.space(), asking.owner()), ref.name()))
                .map(newByAlias::get)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private Stream<Proposal> alive() {
        return attempts.stream().filter(Attempt::isAlive).map(Attempt::proposal);
    }

    private static Stream<NewLink> wantedLinks(Proposal proposal) {
        return proposal.links() == null ? Stream.empty() : proposal.links().stream();
    }

    private final class TargetsOf implements Linker.Targets {
        private final DataRecord record;

        TargetsOf(DataRecord record) {
            this.record = record;
        }

        @Override
        public Optional<String> idOf(String ref) {
            return pending(ref).map(item -> item.record().id()).or(() -> Optional.ofNullable(storedIds.get(ref)));
        }

        @Override
        public DataRecord visible(String ref) {
            Optional<Attempt> item = pending(ref);
            if (item.isPresent() && !finished.contains(item.get())) {
                throw ErrorCode.CONFLICT.because("The link to '%s' would make a cycle.", ref);
            }
            return item.map(Attempt::record).orElseGet(() -> {
                DataRecord target = storedTargets.get(storedIds.get(ref));
                return target == null ? view.record(ref, Role.VIEWER).value() : view.admit(ref, target, Role.VIEWER);
            });
        }

        /** An item that was refused is no target, but an earlier record with its alias may be. */
        private Optional<Attempt> pending(String ref) {
            return inBatch(record, ref).filter(Attempt::isAlive);
        }
    }
}
