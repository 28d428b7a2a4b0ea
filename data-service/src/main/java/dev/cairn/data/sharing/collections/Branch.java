package dev.cairn.data.sharing.collections;

import dev.cairn.data.access.WritingView;
import dev.cairn.data.model.AliasBook;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.StructureTransaction;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A collection and all below it, within a change of the structure. Its records are never rewritten here. */
public final class Branch {
    private static final int MAX_DEPTH = 100;

    private final WritingView<StructureTransaction> view;
    private final DataCollection top;

    public Branch(WritingView<StructureTransaction> view, DataCollection top) {
        this.view = view;
        this.top = top;
    }

    /** Replaces the top collection alone. */
    public DataCollection replace(DataCollection changed) {
        rewrite(Filter.keyIn(List.of(top.id())), unused -> changed);
        return changed;
    }

    /** Changes every collection of the branch. One whose alias is taken where it arrives loses that alias. */
    public DataCollection rewriteAll(UnaryOperator<DataCollection> change) {
        rewrite(ItemFilters.collectionWithin(List.of(top.id())), change);
        return view.tree().get(top.id()).orElseThrow();
    }

    public DataCollection moveTo(DataCollection parent) {
        if (parent.path().contains(top.id())) {
            throw ErrorCode.CONFLICT
                    .because("A collection cannot be moved into itself: that is a cycle.")
                    .at("/parent");
        }
        return rewriteAll(collection ->
                shallowEnough(collection.toBuilder().movedWith(top.id(), parent).build()));
    }

    static DataCollection shallowEnough(DataCollection collection) {
        if (collection.path().size() > MAX_DEPTH) {
            throw ErrorCode.TOO_LARGE.because("Collections are nested at most %d deep.", MAX_DEPTH);
        }
        return collection;
    }

    public void requireNotTop() {
        if (top.parent() == null) {
            throw ErrorCode.CONFLICT.because("The top collection of a space cannot be moved or deleted.");
        }
    }

    /** Moving or deleting a collection changes everything in it, so any lock inside stops that. */
    public void requireNothingLocked() {
        view.tree().requireUnlocked(top);
        List<String> locked = DataCollection.ALL
                .scan(view.documents(), Filter.and(ItemFilters.ownedBy(List.of(top.owner())), ItemFilters.LOCKED))
                .flatMap(lock -> view.tree().subtree(lock.key()).stream())
                .toList();
        Filter lockedRecords =
                Filter.and(view.tree().recordsWithin(top), Filter.or(ItemFilters.LOCKED, ItemFilters.recordIn(locked)));
        if (!Collections.disjoint(Set.copyOf(locked), view.tree().subtree(top.id()))
                || DataRecord.ALL.anyMatch(view.documents(), lockedRecords)) {
            throw ErrorCode.CONFLICT.because("Something inside the collection is locked. A manager can unlock it.");
        }
    }

    private void rewrite(Filter which, UnaryOperator<DataCollection> change) {
        AliasBook aliases = new AliasBook(view.documents());
        List<Stored<DataCollection>> next = new ArrayList<>();
        for (Stored<DataCollection> stored :
                DataCollection.ALL.scan(view.documents(), which).toList()) {
            DataCollection changed = change.apply(stored.value());
            if (changed.trashed() == null && !aliases.isFreeFor(changed)) {
                changed = changed.toBuilder().withoutAlias().build();
            }
            aliases.assign(stored.value(), changed);
            next.add(stored.changedTo(changed));
        }
        DataCollection.ALL.replaceAll(view.transaction(), next);
        aliases.flush(view.transaction());
        view.tree().forget();
    }
}
