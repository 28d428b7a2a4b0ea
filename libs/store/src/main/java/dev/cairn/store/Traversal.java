package dev.cairn.store;

import dev.cairn.store.query.Filter;
import java.util.List;

/**
 * A walk along edges.
 *
 * @param starts keys of the vertices to start from; the walk leaves them whether or not they are passable
 * @param maxDepth an edge is followed only from a vertex that is fewer steps than this from a start
 * @param edges which edges may be followed
 * @param passable the walk goes on from a vertex only if it exists and matches; the edge to it is returned either way
 * @param limit the most edges to return; those kept are all connected to a start
 */
public record Traversal(
        List<String> starts, Direction direction, int maxDepth, Filter edges, Filter passable, int limit) {

    public enum Direction {
        /** From an edge's {@code from} to its {@code to}. */
        OUTBOUND,
        INBOUND;

        /** The field of an edge that holds the vertex which the walk leaves. */
        public String near() {
            return this == OUTBOUND ? "from" : "to";
        }

        public String far() {
            return this == OUTBOUND ? "to" : "from";
        }
    }

    /** The edges followed, in no particular order, and whether the limit left any out. */
    public record Result(List<Document> edges, boolean truncated) {}
}
