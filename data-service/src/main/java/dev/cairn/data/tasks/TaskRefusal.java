package dev.cairn.data.tasks;

import dev.cairn.platform.errors.Violation;
import dev.cairn.store.Repository;
import dev.cairn.store.Table;
import java.time.Instant;
import java.util.List;

/** A record that a task left alone, and why. */
public record TaskRefusal(
        String id, String task, Instant created, String record, String title, List<Violation> errors) {
    public static final Repository<TaskRefusal> ALL = new Repository<>(
            Table.named("task_refusals").orderedBy("created").searchableBy("task"), TaskRefusal.class, TaskRefusal::id);
}
