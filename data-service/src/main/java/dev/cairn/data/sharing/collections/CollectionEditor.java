package dev.cairn.data.sharing.collections;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.WritingView;
import dev.cairn.data.model.AliasBook;
import dev.cairn.data.model.CollectionBuilder;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.Labels;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.data.model.StructureTransaction;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.data.records.schemas.Claims;
import dev.cairn.data.records.schemas.Verdicts;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.platform.requests.Precondition;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates, reads and changes collections. */
@Singleton
public final class CollectionEditor {
    private final Catalogue catalogue;
    private final Rearrangements rearrangements;
    private final Claims claims;
    private final Limits limits;
    private final Clock clock;

    public CollectionEditor(
            Catalogue catalogue, Rearrangements rearrangements, Claims claims, Limits limits, Clock clock) {
        this.catalogue = catalogue;
        this.rearrangements = rearrangements;
        this.claims = claims;
        this.limits = limits;
        this.clock = clock;
    }

    public CollectionReply create(Caller caller, CollectionFields fields, Idempotency idempotency) {
        Labels labels = Labels.of(fields.title(), fields.description(), fields.alias(), fields.tags())
                .checked(limits);
        Verdicts verdicts = claims.verdictsFor(caller);
        CollectionReply created = verdicts.around(() -> catalogue.changeStructure(
                caller,
                view -> idempotency.run(view.transaction(), CollectionReply.class, () -> {
                    DataCollection parent = view.collectionToFill(fields.parent());
                    DataCollection blank =
                            Branch.shallowEnough(parent.newChild(labels, caller.name(), clock.instant()));
                    DataCollection collection =
                            withDemands(view, verdicts, blank, fields).build();
                    AliasBook aliases = new AliasBook(view.documents());
                    aliases.requireFreeFor(collection);
                    aliases.assign(null, collection);
                    aliases.flush(view.transaction());
                    DataCollection.ALL.insert(view.transaction(), collection);
                    if (collection.requiredSchema() != null) {
                        RequiredSchemas.requireMet(view, collection);
                    }
                    return CollectionReply.of(view, collection);
                })));
        auditTopic(caller, created.id(), null, created.topic());
        return created;
    }

    public CollectionReply get(Caller caller, String ref) {
        CallerView view = catalogue.seenBy(caller);
        return CollectionReply.of(view, view.collection(ref, Role.VIEWER));
    }

    /** A new {@code parent} moves it. That widens who sees it, as a {@code topic} does, so both take a manager. */
    public CollectionReply update(Caller caller, String ref, Patch patch, Precondition precondition) {
        DataCollection before = catalogue.seenBy(caller).collection(ref, Role.EDITOR);
        Verdicts verdicts = claims.verdictsFor(caller);
        DataCollection after = verdicts.around(() -> rearrangements.apply(caller, view -> {
            DataCollection current = view.collection(before.id(), Role.EDITOR);
            precondition.check(current.revision());
            view.tree().requireUnlocked(current);
            return new Rearrangements.Change(current, patched(view, verdicts, current, patch));
        }));
        claims.releaseIfUnused(Stream.ofNullable(before.requiredSchema()).toList());
        auditTopic(caller, after.id(), before.topic(), after.topic());
        return CollectionReply.of(catalogue.seenBy(caller), after);
    }

    private DataCollection patched(
            WritingView<StructureTransaction> view, Verdicts verdicts, DataCollection current, Patch patch) {
        CollectionFields fields = patch.edit(CollectionReply.of(view, current), CollectionFields.class);
        DataCollection changed = withDemands(view, verdicts, current, fields)
                .labels(labels(current, fields))
                .nextRevision(clock.instant())
                .build();
        new AliasBook(view.documents()).requireFreeFor(changed);
        Branch branch = new Branch(view, new Branch(view, current).replace(changed));
        if (Objects.equals(fields.parent(), current.parent())) {
            return changed;
        }
        branch.requireNotTop();
        view.require(Role.MANAGER, current);
        DataCollection parent = view.collectionToFill(
                requireNonNullElse(fields.parent(), current.owner().rootId()));
        if (!parent.owner().equals(current.owner())) {
            throw ErrorCode.CONFLICT.because(
                    "The collection belongs to %s and its new parent to %s. Transfer it instead.",
                    current.owner(), parent.owner());
        }
        branch.requireNothingLocked();
        return branch.moveTo(parent);
    }

    private Labels labels(DataCollection current, CollectionFields fields) {
        if (current.parent() != null) {
            return Labels.of(fields.title(), fields.description(), fields.alias(), fields.tags())
                    .checked(limits);
        }
        if (!Space.ROOT_ALIAS.equals(fields.alias())) {
            throw ErrorCode.CONFLICT
                    .because("The top collection keeps the alias root.")
                    .at("/alias");
        }
        Labels checked = Labels.of(fields.title(), fields.description(), null, fields.tags())
                .checked(limits);
        return new Labels(checked.title(), checked.description(), Space.ROOT_ALIAS, checked.tags());
    }

    private static CollectionBuilder withDemands(
            WritingView<StructureTransaction> view,
            Verdicts verdicts,
            DataCollection current,
            CollectionFields fields) {
        CollectionBuilder next = current.toBuilder();
        if (!Objects.equals(fields.topic(), current.topic())) {
            view.require(Role.MANAGER, current);
            next.topic(fields.topic() == null ? null : Topics.checked(fields.topic()));
        }
        if (!Objects.equals(fields.requiredSchema(), current.requiredSchema())) {
            next.requiredSchema(
                    fields.requiredSchema() == null
                            ? null
                            : verdicts.resolveAndHold(view.transaction(), fields.requiredSchema(), "/requiredSchema"));
        }
        return next;
    }

    private static void auditTopic(Caller caller, String id, @Nullable String before, @Nullable String after) {
        if (!Objects.equals(before, after)) {
            AuditLog.write(
                    caller.name(), after == null ? "collection.withdrawn" : "collection.published", Map.of("item", id));
        }
    }
}
