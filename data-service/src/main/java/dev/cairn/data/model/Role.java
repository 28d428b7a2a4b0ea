package dev.cairn.data.model;

import java.util.Locale;

/** What someone may do with an item. Each role includes those before it. */
public enum Role {
    /** Sees the record and its metadata. */
    VIEWER,
    /** Reads its files too. */
    READER,
    /** Creates inside. */
    CONTRIBUTOR,
    /** Changes and links. */
    EDITOR,
    /** Shares, locks and deletes. */
    MANAGER;

    public boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
