package dev.cairn.data.model;

import dev.cairn.platform.Ids;
import java.util.Locale;

/** The two kinds of {@link Item}. */
public enum Kind {
    RECORD("r"),
    COLLECTION("c");

    private final String prefix;

    Kind(String prefix) {
        this.prefix = prefix;
    }

    public String prefix() {
        return prefix;
    }

    public String newId() {
        return Ids.next(prefix);
    }

    public boolean owns(String id) {
        return id.startsWith(prefix + "_");
    }

    public static boolean looksLikeId(String text) {
        return RECORD.owns(text) || COLLECTION.owns(text);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
