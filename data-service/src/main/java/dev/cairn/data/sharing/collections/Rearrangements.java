package dev.cairn.data.sharing.collections;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.WritingView;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.StructureTransaction;
import dev.cairn.data.model.WriteBarrier;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import jakarta.inject.Singleton;
import java.util.function.Function;

/**
 * Changes after which a branch must satisfy a required schema. Record writes do not wait for them, so the branch is
 * checked again once those under way have ended, and the change is taken back if one of them got in.
 */
@Singleton
public final class Rearrangements {
    /** The collection before and after. */
    public record Change(DataCollection before, DataCollection after) {}

    private final Catalogue catalogue;
    private final WriteBarrier barrier;

    public Rearrangements(Catalogue catalogue, WriteBarrier barrier) {
        this.catalogue = catalogue;
        this.barrier = barrier;
    }

    public DataCollection apply(Caller caller, Function<WritingView<StructureTransaction>, Change> work) {
        record Applied(Change change, boolean demanding) {}
        Applied applied = catalogue.changeStructure(caller, view -> {
            Change change = work.apply(view);
            boolean demanding = addsDemand(view, change);
            if (demanding) {
                RequiredSchemas.requireMet(view, change.after());
            }
            return new Applied(change, demanding);
        });
        if (applied.demanding()) {
            confirm(caller, applied.change());
        }
        return applied.change().after();
    }

    private static boolean addsDemand(CallerView view, Change change) {
        DataCollection after = change.after();
        boolean moved = !after.path().equals(change.before().path());
        return (after.requiredSchema() != null
                        && !after.requiredSchema().equals(change.before().requiredSchema()))
                || (moved && !view.tree().requiredSchemas(after).isEmpty());
    }

    private void confirm(Caller caller, Change change) {
        barrier.await();
        try {
            RequiredSchemas.requireMet(catalogue.seenBy(caller), change.after());
        } catch (Refusal refusal) {
            catalogue.changeStructure(caller, view -> undo(view, change.before()));
            throw refusal;
        }
    }

    private static DataCollection undo(WritingView<StructureTransaction> view, DataCollection before) {
        DataCollection now = view.tree().get(before.id()).orElseThrow();
        DataCollection relaxed = new Branch(view, now)
                .replace(now.toBuilder().requiredSchema(before.requiredSchema()).build());
        return view.tree().getAll(before.containers()).stream()
                .findFirst()
                .map(new Branch(view, relaxed)::moveTo)
                .orElse(relaxed);
    }
}
