package dev.cairn.data.records.lineage;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Edge;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.links.LinkType;
import dev.cairn.store.Traversal;
import dev.cairn.store.Traversal.Direction;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import java.util.List;

/**
 * A walk from one record.
 *
 * @param types the link types to follow; all if there are none
 */
public record LinkWalk(DataRecord start, Direction direction, int depth, List<String> types) {
    /** Toward the sources. */
    public static final Direction UP = Direction.OUTBOUND;

    public static final Direction DOWN = Direction.INBOUND;

    public record Result(List<Edge> edges, boolean truncated) {}

    /** It reaches a record that the caller may not see, and stops there. */
    public Result take(CallerView view, int maxEdges) {
        List<String> typeIds =
                types.stream().map(type -> LinkType.idFor(type, start.owner())).toList();
        Filter ofType =
                types.isEmpty() ? Filter.EVERYTHING : Value.Path.of("type").isOneOf(typeIds);
        Traversal traversal = new Traversal(
                List.of(start.id()), direction, depth, ofType, view.rights().records(Role.VIEWER), maxEdges);
        Traversal.Result found = view.documents().traverse(Edge.ALL.table(), traversal);
        return new Result(
                found.edges().stream().map(edge -> edge.body().as(Edge.class)).toList(), found.truncated());
    }

    public String near(Edge edge) {
        return direction == UP ? edge.from() : edge.to();
    }

    public String far(Edge edge) {
        return direction == UP ? edge.to() : edge.from();
    }
}
