package dev.cairn.data.tasks;

import dev.cairn.json.JsonText;
import dev.cairn.platform.Ids;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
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

/** Asks for tasks and shows them, to their owners and to admins. */
@Singleton
public final class Tasks {
    private final Store store;
    private final Clock clock;

    public Tasks(Store store, Clock clock) {
        this.store = store;
        this.clock = clock;
    }

    /** Given a transaction, the task comes to exist together with the change that needs it. */
    public TaskReply submit(Documents in, Caller owner, String kind, Object input) {
        Instant now = clock.instant();
        Task task = new Task(
                Ids.next("t"),
                kind,
                owner.name(),
                owner.admin(),
                JsonText.of(input),
                Task.State.QUEUED,
                Progress.NONE,
                null,
                now,
                now,
                now);
        return TaskReply.of(Task.ALL.insert(in, task).value());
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

    static Stored<Task> visible(Documents in, Caller caller, String id) {
        return Task.ALL
                .get(in, id)
                .filter(task -> caller.admin() || task.value().owner().equals(caller.name()))
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("You have no task '%s'.", id));
    }
}
