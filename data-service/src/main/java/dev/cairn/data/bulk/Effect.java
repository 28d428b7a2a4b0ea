package dev.cairn.data.bulk;

/** What an edit, an import or an undo did with one record. */
public enum Effect {
    ADDED,
    CHANGED,
    REMOVED,
    UNCHANGED,
    REFUSED
}
