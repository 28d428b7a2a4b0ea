package dev.cairn.data.model;

/** What made a revision. */
public enum Action {
    CREATED,
    UPDATED,
    REVERTED,
    LINKED,
    FILE_ADDED,
    FILE_REPLACED,
    FILE_REMOVED,
    MOVED,
    TRANSFERRED,
    LOCKED,
    UNLOCKED,
    TRASHED,
    RESTORED;

    public boolean isOfFile() {
        return this == FILE_ADDED || this == FILE_REPLACED || this == FILE_REMOVED;
    }
}
