package dev.cairn.data.tasks;

import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The revisions that one transaction of a task wrote. It commits with them, so the task can be undone exactly.
 *
 * @param reached lets a step that is run again after a crash answer as it did the first time
 */
public record TaskStep(
        String id,
        String task,
        Instant created,
        List<Revision> written,
        @Nullable Progress reached) {
    public static final Repository<TaskStep> ALL = new Repository<>(
            Table.named("task_steps").orderedBy("created").searchableBy("task"), TaskStep.class, TaskStep::id);

    /** Number 1 is a new record. */
    public record Revision(String record, long number) {}
}
