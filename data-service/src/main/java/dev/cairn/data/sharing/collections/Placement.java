package dev.cairn.data.sharing.collections;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.Tree;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.AliasBook;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.model.Space;
import dev.cairn.data.model.Trashed;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.store.Stored;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a record belongs, going by the present state of the collections that hold it or once did. */
public record Placement(Space owner, List<DataCollection> live, List<DataCollection> thrownAway) {

    /** A record follows a collection of its own that has changed hands, and leaves those that have not gone with it. */
    public static Placement of(Tree tree, DataRecord record) {
        Space owner = tree.getAll(record.collections()).stream()
                .filter(collection ->
                        !collection.purging() && !collection.owner().equals(record.owner()))
                .map(DataCollection::owner)
                .findFirst()
                .orElse(record.owner());
        List<DataCollection> holders = tree
                .getAll(Stream.concat(record.collections().stream(), record.formerCollections().stream())
                        .toList())
                .stream()
                .filter(collection ->
                        !collection.purging() && collection.owner().equals(owner))
                .toList();
        return new Placement(
                owner,
                holders.stream()
                        .filter(collection -> collection.trashed() == null)
                        .toList(),
                holders.stream()
                        .filter(collection -> collection.trashed() != null)
                        .toList());
    }

    boolean isNowhere() {
        return live.isEmpty() && thrownAway.isEmpty();
    }

    /** A record goes to the trash with its last collection, and comes back with any, unless it was thrown away itself. */
    Optional<Proposal> change(RecordWriter.Write write, Stored<DataRecord> stored, AliasBook aliases) {
        DataRecord record = stored.value();
        Trashed trashed = record.trashed();
        if (trashed == null || trashed.with() != null) {
            trashed = live.isEmpty() ? withLastCollection() : null;
        }
        RecordBuilder next = write.next(stored, action(record, trashed))
                .owner(owner)
                .trashed(trashed)
                .collections(ids(live.isEmpty() ? thrownAway : live))
                .formerCollections(live.isEmpty() ? List.of() : ids(thrownAway));
        DataRecord after = next.build();
        boolean settled = after.owner().equals(record.owner())
                && Objects.equals(trashed, record.trashed())
                && after.collections().equals(record.collections())
                && after.formerCollections().equals(record.formerCollections());
        return settled ? Optional.empty() : Optional.of(Proposal.changing(stored, keepingAliasIfFree(next, aliases)));
    }

    /** For a record that is brought back by itself. If its collections are gone, it goes to the top of its space. */
    public RecordBuilder restored(RecordBuilder next, AliasBook aliases) {
        next.owner(owner)
                .trashed(null)
                .collections(live.isEmpty() ? List.of(owner.rootId()) : ids(live))
                .formerCollections(ids(thrownAway));
        return keepingAliasIfFree(next, aliases);
    }

    private static RecordBuilder keepingAliasIfFree(RecordBuilder next, AliasBook aliases) {
        DataRecord after = next.build();
        if (after.trashed() == null && !aliases.isFreeFor(after)) {
            return next.withoutAlias();
        }
        // Only noted, so that two records of one page cannot both keep it. The writer stores aliases.
        aliases.assign(null, after);
        return next;
    }

    private Trashed withLastCollection() {
        DataCollection last = thrownAway.stream()
                .max(Comparator.comparing(
                        collection -> requireNonNull(collection.trashed()).at()))
                .orElseThrow();
        Trashed when = requireNonNull(last.trashed());
        return new Trashed(when.at(), when.by(), requireNonNullElse(when.with(), last.id()));
    }

    private Action action(DataRecord record, @Nullable Trashed trashed) {
        if (!owner.equals(record.owner())) {
            return Action.TRANSFERRED;
        } else if ((trashed == null) == (record.trashed() == null)) {
            return Action.MOVED;
        }
        return trashed == null ? Action.RESTORED : Action.TRASHED;
    }

    private static List<String> ids(List<DataCollection> collections) {
        return collections.stream().map(DataCollection::id).toList();
    }
}
