package dev.cairn.data.tasks;

import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.Problem;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A task as the API shows it. */
public record TaskReply(
        String id,
        String kind,
        String owner,
        Task.State state,
        long done,
        @Nullable Long total,
        @Nullable JsonText result,
        @Nullable Problem error,
        Instant created,
        Instant updated,
        @Nullable String undoneBy) {

    static TaskReply of(Task task) {
        Progress progress = task.progress();
        return new TaskReply(
                task.id(),
                task.kind(),
                task.owner(),
                task.state(),
                progress.done(),
                progress.total(),
                progress.result(),
                task.error(),
                task.created(),
                task.updated(),
                task.undoneBy());
    }
}
