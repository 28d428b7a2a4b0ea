package dev.cairn.data.tasks;

import dev.cairn.json.JsonText;
import dev.cairn.platform.identity.Caller;

/** One kind of task. Every bean of this type is found by the runner. */
public interface Job {
    /** Stored with each task, so it never changes. */
    String kind();

    /** Does a few seconds' work at most. After a crash the last step is done again, which must be harmless. */
    Progress step(Caller owner, JsonText input, Progress progress);

    /** False for work that would leave the catalogue half-changed. Such work is also tried again after any failure. */
    default boolean cancellable() {
        return true;
    }
}
