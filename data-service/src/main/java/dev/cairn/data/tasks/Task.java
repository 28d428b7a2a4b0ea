package dev.cairn.data.tasks;

import dev.cairn.json.JsonText;
import dev.cairn.platform.Ids;
import dev.cairn.platform.errors.Problem;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A piece of long work, as stored.
 *
 * @param admin whether its owner had an admin's rights when asking for it
 * @param leaseEnd until when the replica that runs it is trusted to be alive
 * @param undoneBy the latest task that was asked to take it back
 */
public record Task(
        String id,
        String kind,
        String owner,
        boolean admin,
        JsonText input,
        State state,
        Progress progress,
        @Nullable Problem error,
        Instant created,
        Instant updated,
        Instant leaseEnd,
        @Nullable String undoneBy) {

    public static final Repository<Task> ALL = new Repository<>(
            Table.named("tasks").orderedBy("created").searchableBy("owner", "state", "leaseEnd"), Task.class, Task::id);

    public enum State {
        QUEUED,
        RUNNING,
        DONE,
        FAILED,
        CANCELLED
    }

    public static String newId() {
        return Ids.next("t");
    }

    public Task takenBackBy(String undo) {
        return new Task(id, kind, owner, admin, input, state, progress, error, created, updated, leaseEnd, undo);
    }

    public boolean isOver() {
        return state != State.QUEUED && state != State.RUNNING;
    }

    Task running(Progress reached, Instant now, Instant until) {
        return new Task(id, kind, owner, admin, input, State.RUNNING, reached, null, created, now, until, undoneBy);
    }

    Task ended(State how, Progress reached, @Nullable Problem why, Instant now) {
        return new Task(id, kind, owner, admin, input, how, reached, why, created, now, now, undoneBy);
    }
}
