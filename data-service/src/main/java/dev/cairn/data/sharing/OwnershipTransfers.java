package dev.cairn.data.sharing;

import static java.util.Objects.requireNonNull;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.Subjects;
import dev.cairn.data.access.quotas.Quotas;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.sharing.collections.Branch;
import dev.cairn.data.sharing.collections.CollectionCascade;
import dev.cairn.data.sharing.collections.Rearrangements;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.operations.AuditLog;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hands a record or collection to another user or project. Its grants go with it. */
@Singleton
public final class OwnershipTransfers {
    /** One of the two: a user's name or {@code p:<project>}, or the collection to put it in. */
    public record Destination(
            @Nullable String owner, @Nullable String collection) {}

    private final Catalogue catalogue;
    private final RecordWriter writer;
    private final Rearrangements rearrangements;
    private final CollectionCascade cascade;
    private final Subjects subjects;
    private final Quotas quotas;

    public OwnershipTransfers(
            Catalogue catalogue,
            RecordWriter writer,
            Rearrangements rearrangements,
            CollectionCascade cascade,
            Subjects subjects,
            Quotas quotas) {
        this.catalogue = catalogue;
        this.writer = writer;
        this.rearrangements = rearrangements;
        this.cascade = cascade;
        this.subjects = subjects;
        this.quotas = quotas;
    }

    public RecordReply record(Caller caller, String ref, Destination destination, Precondition precondition) {
        Function<CallerView, DataCollection> target = target(destination);
        DataRecord moved = writer.write(caller, write -> {
            Stored<DataRecord> record = write.open(ref, Role.MANAGER, precondition);
            requireSpaceManager(write.view(), record.value());
            DataCollection home = target.apply(write.view());
            requireRoom(write.view(), home.owner(), Stream.of(record));
            RecordBuilder next = write.next(record, Action.TRANSFERRED)
                    .owner(home.owner())
                    .collections(List.of(home.id()))
                    .formerCollections(List.of());
            return write.save(Proposal.changing(record, next));
        });
        audit(caller, moved);
        return RecordReply.of(moved);
    }

    /** The collections change hands at once, and their records in a task. */
    public TaskReply collection(Caller caller, String ref, Destination destination, Precondition precondition) {
        Function<CallerView, DataCollection> target = target(destination);
        AtomicReference<TaskReply> task = new AtomicReference<>();
        DataCollection moved = rearrangements.apply(caller, view -> {
            DataCollection top = view.collection(ref, Role.MANAGER);
            precondition.check(top.revision());
            requireSpaceManager(view, top);
            Branch branch = new Branch(view, top);
            branch.requireNotTop();
            branch.requireNothingLocked();
            DataCollection home = target.apply(view);
            Filter withFiles = Filter.and(
                    ItemFilters.recordIn(view.tree().subtree(top.id())),
                    Value.Path.of("size").compared(Filter.Comparison.GREATER, Value.Literal.of(0)));
            requireRoom(view, home.owner(), DataRecord.ALL.scan(view.documents(), withFiles));
            DataCollection after = branch.moveTo(home);
            task.set(cascade.submit(view, after));
            return new Rearrangements.Change(top, after);
        });
        audit(caller, moved);
        return requireNonNull(task.get());
    }

    /** A gift to a user needs no role in their space; anywhere else, the giver must be allowed to create there. */
    private Function<CallerView, DataCollection> target(Destination destination) {
        if ((destination.owner() == null) == (destination.collection() == null)) {
            throw ErrorCode.MALFORMED.because("Give either an owner (a user's name, or p:<project>) or a collection.");
        }
        Function<CallerView, DataCollection> lookUp;
        if (destination.collection() != null) {
            lookUp = view -> view.collection(requireNonNull(destination.collection()), Role.CONTRIBUTOR);
        } else {
            Space space = new Space(requireNonNull(destination.owner()));
            lookUp = space.isProject()
                    ? view -> view.projectRoot(space.name(), Role.CONTRIBUTOR)
                    : rootOfUser(space.name());
        }
        return view -> {
            DataCollection home = lookUp.apply(view);
            view.tree().requireUnlocked(home);
            return home;
        };
    }

    private Function<CallerView, DataCollection> rootOfUser(String name) {
        Caller user = subjects.user(name);
        catalogue.makeRootFor(user);
        return view -> view.tree().get(Space.ofUser(user.name()).rootId()).orElseThrow();
    }

    private void requireRoom(CallerView view, Space owner, Stream<Stored<DataRecord>> records) {
        quotas.requireRoom(
                view.documents(),
                owner,
                records.map(Stored::value)
                        .filter(record -> !record.owner().equals(owner))
                        .mapToLong(DataRecord::storedBytes)
                        .sum());
    }

    /** Otherwise a manager of one item could take it away from its owner. */
    private static void requireSpaceManager(CallerView view, Item item) {
        if (!view.holdsInSpace(Role.MANAGER, item.owner())) {
            throw ErrorCode.FORBIDDEN.because(
                    "Only the owner, or a manager of the owning project, may transfer a %s.", item.kind());
        }
    }

    private static void audit(Caller caller, Item item) {
        AuditLog.write(
                caller.name(),
                item.kind() + ".transferred",
                Map.of("item", item.id(), "owner", item.owner().id()));
    }
}
