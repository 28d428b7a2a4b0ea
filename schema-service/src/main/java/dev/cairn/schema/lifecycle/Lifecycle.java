package dev.cairn.schema.lifecycle;

import dev.cairn.platform.Precondition;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Once;
import dev.cairn.platform.identity.Caller;
import dev.cairn.schema.catalogue.Browsing;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.catalogue.SchemaView;
import dev.cairn.store.Store;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;

/** The four ways in which users change the catalogue. */
@Singleton
public final class Lifecycle {
    private final Store store;
    private final Catalogue catalogue;
    private final Browsing browsing;
    private final Proposals proposals;

    public Lifecycle(Store store, Catalogue catalogue, Browsing browsing, Proposals proposals) {
        this.store = store;
        this.catalogue = catalogue;
        this.browsing = browsing;
        this.proposals = proposals;
    }

    public SchemaView create(Caller caller, NewSchema request, Once once) {
        return once.earlierAnswer(store, SchemaView.class).orElseGet(() -> {
            Proposal proposal =
                    proposals.propose(caller, new SchemaId(SchemaId.name(request.name()), 0), request, null);
            return add(caller, proposal, once, writer -> writer.create(proposal));
        });
    }

    /** Given a full id in place of a name, it succeeds only if that version is still the latest. */
    public SchemaView revise(Caller caller, String ref, SchemaChange change, Precondition precondition, Once once) {
        return once.earlierAnswer(store, SchemaView.class).orElseGet(() -> {
            SchemaVersion base = managed(caller, ref, precondition);
            if (change.name() != null && !SchemaId.name(change.name()).equals(base.name())) {
                throw ErrorCode.MALFORMED
                        .because("A new version keeps the name of the one before.")
                        .at("/name");
            }
            Proposal proposal = proposals.propose(caller, base.id().step(1), change, base);
            return add(caller, proposal, once, writer -> writer.revise(base, proposal));
        });
    }

    public SchemaView update(Caller caller, String ref, SchemaChange change, Precondition precondition) {
        SchemaVersion base = managed(caller, ref, precondition);
        SchemaId id = change.name() == null ? base.id() : new SchemaId(SchemaId.name(change.name()), base.version());
        Proposal proposal = proposals.propose(caller, id, change, base);
        SchemaVersion updated =
                store.transaction(transaction -> new VersionWriter(transaction, caller).update(base, proposal));
        return browsing.view(caller, updated, false);
    }

    public void delete(Caller caller, SchemaId id, Precondition precondition) {
        SchemaVersion base = managed(caller, id.toString(), precondition);
        store.atomically(transaction -> new VersionWriter(transaction, caller).delete(base));
    }

    private SchemaView add(Caller caller, Proposal proposal, Once once, Function<VersionWriter, SchemaVersion> write) {
        return store.transaction(transaction -> once.run(
                transaction,
                SchemaView.class,
                () -> SchemaView.of(
                        write.apply(new VersionWriter(transaction, caller)), proposal.definition(), List.of(), null)));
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
