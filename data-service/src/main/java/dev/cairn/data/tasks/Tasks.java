package dev.cairn.data.tasks;

import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Violation;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;

/** Asks for tasks and shows them, to their owners and to admins. */
@Singleton
public final class Tasks {
    /** A record that a task left alone, and why. A row of an import has a title, but its id is empty. */
    public record RefusedRecord(String id, String title, List<Violation> errors) {}

    private final Store store;
    private final Clock clock;

    public Tasks(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    /** Given a transaction, the task comes to exist together with the change that needs it. */
    public TaskReply submit(Documents in, Caller owner, String kind, Object input) {
        return submit(in, Task.newId(), owner, kind, input);
    }

    /** For work whose input holds the task's own id. */
    public TaskReply submit(Documents in, String id, Caller owner, String kind, Object input) {
        return insert(in, id, owner, kind, JsonText.of(input), Task.State.QUEUED);
    }

    /** For work that requests do themselves, and tell of with {@link #advance}. */
    public TaskReply submitDone(Documents in, Caller owner, String kind) {
        return insert(in, Task.newId(), owner, kind, JsonText.EMPTY_OBJECT, Task.State.DONE);
    }

    public void advance(Caller caller, String id, UnaryOperator<Progress> more) {
        store.atomically(transaction -> {
            Stored<Task> stored = visible(transaction, caller, id);
            Task task = stored.value();
            Task.ALL.replace(
                    transaction, stored, task.ended(task.state(), more.apply(task.progress()), null, clock.instant()));
        });
    }

    public Page<RefusedRecord> refusals(Caller caller, String id, Paging paging) {
        return TaskRefusal.ALL
                .find(
                        store,
                        paging.over(
                                Path.of("task").is(visible(store, caller, id).key())))
                .map(Stored::value)
                .map(refusal -> new RefusedRecord(refusal.record(), refusal.title(), refusal.errors()));
    }

    public TaskReply get(Caller caller, String id) {
        return TaskReply.of(visible(store, caller, id).value());
    }

    public Page<TaskReply> list(Caller caller, Paging paging) {
        Filter own = caller.admin() ? Filter.EVERYTHING : Path.of("owner").is(caller.name());
        return Task.ALL
                .find(store, paging.over(own, Sort.descending("created")))
                .map(task -> TaskReply.of(task.value()));
    }

    private TaskReply insert(Documents in, String id, Caller owner, String kind, JsonText input, Task.State state) {
        Instant now = clock.instant();
        Task task =
                new Task(id, kind, owner.name(), owner.admin(), input, state, Progress.NONE, null, now, now, now, null);
        return TaskReply.of(Task.ALL.insert(in, task).value());
    }

    public static Stored<Task> visible(DocumentReader in, Caller caller, String id) {
        return Task.ALL
                .get(in, id)
                .filter(task -> caller.admin() || task.value().owner().equals(caller.name()))
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("You have no task '%s'.", id));
    }
}
