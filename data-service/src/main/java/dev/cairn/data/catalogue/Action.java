package dev.cairn.data.catalogue;

/** What made a revision. */
public enum Action {
    CREATED,
    UPDATED,
    REVERTED,
    LINKED,
    MOVED,
    TRANSFERRED,
    LOCKED,
    UNLOCKED,
    TRASHED,
    RESTORED
}
