package dev.cairn.data.search.where;

import dev.cairn.store.Traversal;
import java.util.Collection;
import java.util.List;

/** Finds the records that a condition such as {@code derivedFrom("x")} holds for. */
@FunctionalInterface
public interface Provenance {
    /** The ids of the records at any depth from the one named; with no types, along links of any type. */
    Collection<String> reachedFrom(String ref, Traversal.Direction direction, List<String> types);
}
