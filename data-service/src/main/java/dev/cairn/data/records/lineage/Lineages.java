package dev.cairn.data.records.lineage;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.Rights;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Edge;
import dev.cairn.data.model.Role;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Traversal;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers lineage questions in time linear in the nodes and edges of the answer. */
@Singleton
public final class Lineages {
    private static final int EDGES_PER_NODE = 10;

    /** What a search sees in place of a character that a store cannot index. */
    private static final int REPLACED_CHARACTER = 0xFFFD;

    public enum Direction {
        UP,
        DOWN,
        BOTH
    }

    /** With no depth, any depth; with no types, all types. */
    public record Question(
            String ref, Direction direction, @Nullable Integer depth, List<String> types) {}

    private final Catalogue catalogue;
    private final Limits limits;

    public Lineages(Catalogue catalogue, Limits limits) {
        this.catalogue = catalogue;
        this.limits = limits;
    }

    public Lineage of(Caller caller, Question question) {
        int depth = requireNonNullElse(question.depth(), Integer.MAX_VALUE);
        if (depth < 0) {
            throw ErrorCode.MALFORMED.because("The depth cannot be negative.");
        }
        CallerView view = catalogue.seenBy(caller);
        DataRecord start = view.record(question.ref(), Role.VIEWER).value();
        Map<String, Integer> depths = new LinkedHashMap<>(Map.of(start.id(), 0));
        List<Edge> edges = new ArrayList<>();
        boolean truncated = false;
        for (Traversal.Direction direction : directions(question.direction())) {
            LinkWalk walk = new LinkWalk(start, direction, depth, question.types());
            LinkWalk.Result found = walk.take(view, limits.lineageNodes() * EDGES_PER_NODE);
            boolean complete = addNearestFirst(walk, found.edges(), depths, edges);
            truncated |= found.truncated() || !complete;
        }
        List<Lineage.Arc> arcs = edges.stream()
                .map(edge -> new Lineage.Arc(edge.id(), edge.from(), edge.to(), edge.type()))
                .toList();
        return new Lineage(nodes(view, depths), arcs, truncated);
    }

    private static List<Traversal.Direction> directions(Direction direction) {
        return switch (direction) {
            case UP -> List.of(LinkWalk.UP);
            case DOWN -> List.of(LinkWalk.DOWN);
            case BOTH -> List.of(LinkWalk.UP, LinkWalk.DOWN);
        };
    }

    /** False if the limit on nodes left some out. */
    private boolean addNearestFirst(LinkWalk walk, List<Edge> found, Map<String, Integer> depths, List<Edge> kept) {
        Map<String, List<Edge>> leaving =
                found.stream().sorted(Comparator.comparing(Edge::id)).collect(groupingBy(walk::near));
        Deque<String> waiting = new ArrayDeque<>(List.of(walk.start().id()));
        boolean complete = true;
        while (!waiting.isEmpty()) {
            String near = waiting.remove();
            for (Edge edge : leaving.getOrDefault(near, List.of())) {
                String far = walk.far(edge);
                if (!depths.containsKey(far)) {
                    if (depths.size() >= limits.lineageNodes()) {
                        complete = false;
                        continue;
                    }
                    depths.put(far, requireNonNull(depths.get(near)) + 1);
                    waiting.add(far);
                }
                kept.add(edge);
            }
        }
        return complete;
    }

    /** Only a record whose title cannot be had from a search, as when it is hidden or in the trash, is read whole. */
    private static List<Lineage.Node> nodes(CallerView view, Map<String, Integer> depths) {
        Filter visible = Filter.and(Filter.keyIn(depths.keySet()), view.visibleRecords());
        Map<String, String> titles = view.documents().strings(DataRecord.ALL.table(), visible, Value.Path.of("title"));
        Map<String, Lineage.Node> nodes = new LinkedHashMap<>();
        List<String> unread = new ArrayList<>();
        depths.forEach((id, depth) -> {
            String title = titles.get(id);
            if (title != null && title.indexOf(REPLACED_CHARACTER) < 0) {
                nodes.put(id, new Lineage.Node(id, title, depth, null, null));
            } else {
                nodes.put(id, new Lineage.Node(id, null, depth, null, true));
                unread.add(id);
            }
        });
        if (!unread.isEmpty()) {
            DataRecord.ALL
                    .scan(view.documents(), Filter.keyIn(unread))
                    .forEach(stored -> nodes.put(
                            stored.key(),
                            node(view.rights(), stored.value(), requireNonNull(depths.get(stored.key())))));
        }
        return List.copyOf(nodes.values());
    }

    private static Lineage.Node node(Rights rights, DataRecord record, int depth) {
        if (!rights.allows(Role.VIEWER, record)) {
            return new Lineage.Node(record.id(), null, depth, true, null);
        }
        if (record.trashed() != null) {
            return new Lineage.Node(
                    record.id(), rights.allows(Role.MANAGER, record) ? record.title() : null, depth, null, true);
        }
        return new Lineage.Node(record.id(), record.title(), depth, null, null);
    }
}
