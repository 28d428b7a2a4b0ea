package dev.cairn.index.lucene;

import dev.cairn.index.FieldPath;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A path that has been met before, so that its place and spelling are worked out once. */
final class KnownPath {
    /** A longer one is searchable, but not listed. */
    private static final int LONGEST_LISTED = 1000;

    final Place place;
    final String column;
    final boolean inArray;
    final @Nullable String spelling;

    /** What the document that is being read has here. */
    int types;

    int values;
    int instants;
    int otherStrings;

    private final Map<String, KnownPath> children = new HashMap<>();
    private @Nullable KnownPath elements;

    KnownPath(Place place, boolean inArray, @Nullable String spelling) {
        this.place = place;
        this.column = place.column();
        this.inArray = inArray;
        this.spelling = spelling == null || spelling.length() > LONGEST_LISTED ? null : spelling;
    }

    /** The listener hears of the length of each key that is new. */
    KnownPath child(String key, IntConsumer grown) {
        KnownPath child = children.get(key);
        if (child == null) {
            child = new KnownPath(place.key(key), inArray, spelling == null ? null : spelling + FieldPath.step(key));
            children.put(key, child);
            grown.accept(key.length());
        }
        return child;
    }

    KnownPath elements() {
        if (elements == null) {
            elements = new KnownPath(place.elements(), true, spelling == null ? null : spelling + "[*]");
        }
        return elements;
    }
}
