package dev.cairn.data.sharing.trash;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.WritingView;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.AliasBook;
import dev.cairn.data.model.CollectionBuilder;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Item;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.StructureTransaction;
import dev.cairn.data.model.Trashed;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.sharing.collections.Branch;
import dev.cairn.data.sharing.collections.CollectionCascade;
import dev.cairn.data.sharing.collections.Listing;
import dev.cairn.data.sharing.collections.Placement;
import dev.cairn.data.sharing.collections.Purge;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.index.Hit;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value.Path;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;

/** What managers have thrown away. It keeps its history, links and files until it is purged. */
@Singleton
public final class Trash {
    private static final Caller HOUSEKEEPER = Caller.standIn("", true);
    private static final int PURGED_AT_A_TIME = 100;
    private static final Filter BY_ITSELF = Filter.and(
            ItemFilters.IN_TRASH, Filter.not(Path.of("trashed", "with").exists()));

    private final Catalogue catalogue;
    private final Listing listing;
    private final RecordIndex index;
    private final RecordWriter writer;
    private final CollectionCascade cascade;
    private final Purge purge;
    private final TrashSettings settings;
    private final Clock clock;

    public Trash(
            Catalogue catalogue,
            Listing listing,
            RecordIndex index,
            RecordWriter writer,
            CollectionCascade cascade,
            Purge purge,
            TrashSettings settings,
            Clock clock) {
        this.catalogue = catalogue;
        this.listing = listing;
        this.index = index;
        this.writer = writer;
        this.cascade = cascade;
        this.purge = purge;
        this.settings = settings;
        this.clock = clock;
    }

    /** What went along with a collection is left out. */
    public Page<Listing.Entry> list(Caller caller, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        return listing.of(
                view.documents(),
                Filter.and(
                        BY_ITSELF, Path.of("purging").is(false), view.rights().collections(Role.MANAGER)),
                Filter.and(BY_ITSELF, view.rights().records(Role.MANAGER)),
                paging);
    }

    public void deleteRecord(Caller caller, String ref, boolean forGood, Precondition precondition) {
        writer.write(caller, write -> {
            Stored<DataRecord> record =
                    forGood ? write.view().recordEvenInTrash(ref) : write.view().record(ref, Role.MANAGER);
            precondition.check(record.value().revision());
            write.view().tree().requireUnlocked(record.value());
            if (forGood) {
                purge.records(write, List.of(record));
                return record.value();
            }
            Trashed trashed = new Trashed(write.now(), caller.name(), null);
            return write.save(
                    Proposal.changing(record, write.next(record, Action.TRASHED).trashed(trashed)));
        });
    }

    public RecordReply restoreRecord(Caller caller, String ref, Precondition precondition) {
        return writer.write(caller, write -> {
            CallerView view = write.view();
            Stored<DataRecord> record = view.recordEvenInTrash(ref);
            precondition.check(record.value().revision());
            requireInTrash(record.value());
            view.tree().requireUnlockedAbove(record.value());
            RecordBuilder next = Placement.of(view.tree(), record.value())
                    .restored(write.next(record, Action.RESTORED), new AliasBook(view.documents()));
            return RecordReply.of(write.save(Proposal.changing(record, next)));
        });
    }

    /** The collections go at once, and the records in a task. One that is also in another collection stays there. */
    public TaskReply deleteCollection(Caller caller, String ref, boolean forGood, Precondition precondition) {
        return catalogue.changeStructure(caller, view -> {
            DataCollection top = forGood ? view.collectionEvenInTrash(ref) : view.collection(ref, Role.MANAGER);
            precondition.check(top.revision());
            Branch branch = new Branch(view, top);
            branch.requireNotTop();
            branch.requireNothingLocked();
            return throwAway(view, top, forGood);
        });
    }

    public TaskReply restoreCollection(Caller caller, String ref, Precondition precondition) {
        return catalogue.changeStructure(caller, view -> {
            DataCollection top = view.collectionEvenInTrash(ref);
            precondition.check(top.revision());
            requireInTrash(top);
            view.tree().requireUnlockedAbove(top);
            if (view.tree().above(top).stream().anyMatch(above -> above.trashed() != null)) {
                throw ErrorCode.CONFLICT.because(
                        "The collection that holds this one is in the trash too. Restore that first.");
            }
            return cascade.submit(view, new Branch(view, top).rewriteAll(collection -> {
                        boolean wentWithTop = collection.trashed() != null
                                && top.id().equals(collection.trashed().with());
                        return wentWithTop || collection.id().equals(top.id())
                                ? collection.toBuilder()
                                        .trashed(null)
                                        .nextRevision(clock.instant())
                                        .build()
                                : collection;
                    }));
        });
    }

    @Scheduled(every = "10m", delayed = "1m", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    public void purgeExpired() {
        Filter expired = Filter.and(
                BY_ITSELF, Path.of("trashed", "at").isBefore(clock.instant().minus(settings.keptFor())));
        Query query = Query.where(expired).limitedTo(PURGED_AT_A_TIME);
        for (Page<Hit> hits = index.hits(query); !hits.items().isEmpty(); hits = index.hits(query)) {
            Page<Hit> found = hits;
            writer.write(HOUSEKEEPER, write -> {
                purge.records(
                        write, index.read(write.transaction(), found, expired).items());
                return found;
            });
        }
        Filter unmarked = Filter.and(expired, Path.of("purging").is(false));
        for (Stored<DataCollection> found : DataCollection.ALL
                .scan(catalogue.seenBy(HOUSEKEEPER).documents(), unmarked)
                .toList()) {
            // It may have been restored, or marked by another replica, since it was found.
            catalogue.changeStructure(
                    HOUSEKEEPER,
                    view -> view.tree()
                            .get(found.key())
                            .filter(found.value()::equals)
                            .map(top -> throwAway(view, top, true)));
        }
    }

    private TaskReply throwAway(WritingView<StructureTransaction> view, DataCollection top, boolean forGood) {
        Instant now = clock.instant();
        return cascade.submit(view, new Branch(view, top).rewriteAll(collection -> {
                    CollectionBuilder next = collection.toBuilder().nextRevision(now);
                    if (collection.trashed() == null) {
                        next.trashed(new Trashed(
                                now, view.caller().name(), collection.id().equals(top.id()) ? null : top.id()));
                    }
                    return (forGood ? next.purging() : next).build();
                }));
    }

    private static void requireInTrash(Item item) {
        if (item.trashed() == null) {
            throw ErrorCode.CONFLICT.because("The %s %s is not in the trash.", item.kind(), item.id());
        }
    }
}
