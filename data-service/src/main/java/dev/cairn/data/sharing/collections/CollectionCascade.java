package dev.cairn.data.sharing.collections;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.WritingView;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.AliasBook;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.StructureTransaction;
import dev.cairn.data.model.Trashed;
import dev.cairn.data.model.WriteBarrier;
import dev.cairn.data.records.Attempt;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.schemas.Claims;
import dev.cairn.data.sharing.notes.Notes;
import dev.cairn.data.tasks.Job;
import dev.cairn.data.tasks.Progress;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.json.JsonText;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Brings the records of a branch in line with its collections, after those were thrown away, restored, marked for
 * purging or handed over. It works from how the collections are now, so repeated and overlapping runs agree.
 */
@Singleton
public final class CollectionCascade implements Job {
    private static final int RECORDS_PER_STEP = 250;

    record Input(String collection) {}

    /** How many records could not follow, because of a schema that is now required of them. */
    record Outcome(long refused) {}

    private final RecordWriter writer;
    private final WriteBarrier barrier;
    private final Catalogue catalogue;
    private final Purge purge;
    private final Tasks tasks;
    private final Claims claims;

    public CollectionCascade(
            RecordWriter writer, WriteBarrier barrier, Catalogue catalogue, Purge purge, Tasks tasks, Claims claims) {
        this.writer = writer;
        this.barrier = barrier;
        this.catalogue = catalogue;
        this.purge = purge;
        this.tasks = tasks;
        this.claims = claims;
    }

    /** In the same change as the collections', so that a crash cannot leave the records behind. */
    public TaskReply submit(WritingView<StructureTransaction> view, DataCollection top) {
        return tasks.submit(view.transaction(), view.caller(), kind(), new Input(top.id()));
    }

    @Override
    public String kind() {
        return "settle-collection";
    }

    @Override
    public boolean cancellable() {
        return false;
    }

    @Override
    public Progress step(Caller owner, JsonText input, Progress progress) {
        String top = input.as(Input.class).collection();
        if (progress.cursor() == null) {
            barrier.await();
        }
        Progress reached = writer.write(owner, write -> settlePage(write, top, progress));
        if (reached.cursor() == null) {
            removePurged(owner, top);
        }
        return reached;
    }

    private Progress settlePage(RecordWriter.Write write, String top, Progress progress) {
        CallerView view = write.view();
        List<String> branch = view.tree().subtree(top);
        Filter inside = Filter.or(
                ItemFilters.recordIn(branch), Path.of("formerCollections").holdsOneOf(branch));
        Progress counted = progress.outOf(() -> DataRecord.ALL.count(view.documents(), inside));
        Page<Stored<DataRecord>> page = DataRecord.ALL.find(
                view.documents(),
                Query.where(inside).limitedTo(RECORDS_PER_STEP).after(progress.cursor()));
        AliasBook aliases = new AliasBook(view.documents());
        List<Stored<DataRecord>> doomed = new ArrayList<>();
        List<Proposal> changes = new ArrayList<>();
        for (Stored<DataRecord> record : page.items()) {
            Placement placement = Placement.of(view.tree(), record.value());
            if (placement.isNowhere()) {
                doomed.add(record);
            } else {
                placement.change(write, record, aliases).ifPresent(changes::add);
            }
        }
        List<Attempt> attempts = write.saveEach(changes, Function.identity());
        List<Stored<DataRecord>> refused = IntStream.range(0, changes.size())
                .filter(i -> attempts.get(i).refusal().isPresent())
                .mapToObj(i -> requireNonNull(changes.get(i).before()))
                .toList();
        leaveInTrash(write, refused);
        purge.records(write, doomed);
        long earlier = progress.result() == null
                ? 0
                : progress.result().as(Outcome.class).refused();
        return counted.advanced(
                page.items().size(), page.nextCursor(), JsonText.of(new Outcome(earlier + refused.size())));
    }

    /** One that cannot come back with its collection is listed in the trash by itself, and its time there starts anew. */
    private static void leaveInTrash(RecordWriter.Write write, List<Stored<DataRecord>> refused) {
        Trashed alone = new Trashed(write.now(), write.view().caller().name(), null);
        write.saveEach(
                refused.stream()
                        .filter(record -> record.value().trashed() != null)
                        .toList(),
                record -> Proposal.changing(
                        record, write.next(record, Action.TRASHED).trashed(alone)));
    }

    private void removePurged(Caller owner, String top) {
        if (catalogue
                .seenBy(owner)
                .tree()
                .get(top)
                .filter(DataCollection::purging)
                .isEmpty()) {
            return;
        }
        List<Stored<DataCollection>> removed = catalogue.changeStructure(owner, view -> {
            List<Stored<DataCollection>> branch = DataCollection.ALL
                    .scan(view.documents(), ItemFilters.collectionWithin(List.of(top)))
                    .toList();
            AliasBook aliases = new AliasBook(view.documents());
            branch.forEach(collection -> aliases.release(collection.value()));
            aliases.flush(view.transaction());
            Notes.deleteAllOn(
                    view.transaction(), branch.stream().map(Stored::key).toList());
            DataCollection.ALL.deleteAll(view.transaction(), branch);
            return branch;
        });
        claims.releaseIfUnused(removed.stream()
                .map(collection -> collection.value().requiredSchema())
                .filter(Objects::nonNull)
                .collect(toSet()));
    }
}
