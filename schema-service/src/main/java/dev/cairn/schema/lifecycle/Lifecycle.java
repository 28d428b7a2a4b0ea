package dev.cairn.schema.lifecycle;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.schema.catalogue.Browsing;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.catalogue.SchemaView;
import dev.cairn.schema.engines.RemoteCopies;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The four ways in which users change the catalogue. */
@Singleton
public final class Lifecycle {
    /** Ends a transaction that was run only to see whether it would be refused. */
    private static final class Rehearsed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Store store;
    private final Catalogue catalogue;
    private final Browsing browsing;
    private final Proposals proposals;
    private final RemoteCopies remoteCopies;

    public Lifecycle(
            Store store, Catalogue catalogue, Browsing browsing, Proposals proposals, RemoteCopies remoteCopies) {
        this.store = store;
        this.catalogue = catalogue;
        this.browsing = browsing;
        this.proposals = proposals;
        this.remoteCopies = remoteCopies;
    }

    public SchemaView create(Caller caller, NewSchema request, Idempotency idempotency) {
        return idempotency.earlierAnswer(store, SchemaView.class).orElseGet(() -> {
            Proposal proposal =
                    proposals.propose(caller, new SchemaId(SchemaId.name(request.name()), 0), request, null);
            return add(caller, proposal, idempotency, writer -> writer.create(proposal));
        });
    }

    /** Given a full id in place of a name, it succeeds only if that version is still the latest. */
    public SchemaView revise(
            Caller caller, String ref, SchemaChange change, Precondition precondition, Idempotency idempotency) {
        return idempotency.earlierAnswer(store, SchemaView.class).orElseGet(() -> {
            SchemaVersion base = managed(caller, ref, precondition);
            if (change.name() != null && !SchemaId.name(change.name()).equals(base.name())) {
                throw ErrorCode.MALFORMED
                        .because("A new version keeps the name of the one before.")
                        .at("/name");
            }
            Proposal proposal = proposals.propose(caller, base.id().step(1), change, base);
            return add(caller, proposal, idempotency, writer -> writer.revise(base, proposal));
        });
    }

    public SchemaView update(Caller caller, String ref, SchemaChange change, Precondition precondition) {
        SchemaVersion base = managed(caller, ref, precondition);
        if (change.engine() != null && !change.engine().equals(base.content().engine())) {
            throw ErrorCode.CONFLICT
                    .because("A version keeps its engine. Revise the schema to change it.")
                    .at("/engine");
        }
        SchemaId id = change.name() == null ? base.id() : new SchemaId(SchemaId.name(change.name()), base.version());
        Proposal proposal = proposals.propose(caller, id, change, base);
        Map<SchemaId, Optional<Definition>> copies = new LinkedHashMap<>();
        if (!id.equals(base.id()) || !proposal.version().content().equals(base.content())) {
            copies.put(id, Optional.of(proposal.definition()));
            copies.putIfAbsent(base.id(), Optional.empty());
        }
        SchemaVersion updated =
                commit(base, copies, transaction -> new VersionWriter(transaction, caller).update(base, proposal));
        if (updated.published() != base.published()) {
            auditAccess(caller, updated);
        }
        return browsing.view(caller, updated, false);
    }

    public void delete(Caller caller, SchemaId id, Precondition precondition) {
        SchemaVersion base = managed(caller, id.toString(), precondition);
        commit(base, Map.of(id, Optional.empty()), transaction -> {
            new VersionWriter(transaction, caller).delete(base);
            return base;
        });
    }

    private SchemaView add(
            Caller caller, Proposal proposal, Idempotency idempotency, Function<VersionWriter, SchemaVersion> write) {
        SchemaView added = commit(
                proposal.version(),
                Map.of(proposal.id(), Optional.of(proposal.definition())),
                transaction -> idempotency.run(
                        transaction,
                        SchemaView.class,
                        () -> SchemaView.of(
                                write.apply(new VersionWriter(transaction, caller)),
                                proposal.definition(),
                                List.of(),
                                null)));
        if (added.published()) {
            auditAccess(caller, proposal.version());
        }
        return added;
    }

    private static void auditAccess(Caller caller, SchemaVersion version) {
        String action = version.published() ? "schema.published" : "schema.withdrawn";
        AuditLog.write(caller.name(), action, Map.of("schema", version.id().toString()));
    }

    /** @param copies what the version's engine must store or drop, if it is an outside one */
    private <T> T commit(
            SchemaVersion version, Map<SchemaId, Optional<Definition>> copies, Function<Documents, T> work) {
        if (version.content().isBuiltIn() || copies.isEmpty()) {
            return store.transaction(work);
        }
        return remoteCopies.change(
                version.content().engine(), copies, () -> rehearse(work), () -> store.transaction(work));
    }

    private void rehearse(Function<Documents, ?> work) {
        try {
            store.transaction(work.andThen(result -> {
                throw new Rehearsed();
            }));
        } catch (Rehearsed expected) {
            // Nothing stood in its way.
        }
    }

    private SchemaVersion managed(Caller caller, String ref, Precondition precondition) {
        SchemaVersion version = catalogue.visible(caller, ref).value();
        if (!version.isManagedBy(caller)) {
            throw ErrorCode.FORBIDDEN.because("Only its owner or an admin can change '%s'.", version.id());
        }
        precondition.check(version.revision());
        return version;
    }
}
