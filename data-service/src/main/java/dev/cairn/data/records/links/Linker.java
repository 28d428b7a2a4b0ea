package dev.cairn.data.records.links;

import static java.util.stream.Collectors.toMap;

import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Edge;
import dev.cairn.data.model.Guard;
import dev.cairn.data.model.Link;
import dev.cairn.data.model.RecordTransaction;
import dev.cairn.data.model.Space;
import dev.cairn.platform.Ids;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.Stored;
import dev.cairn.store.Traversal;
import dev.cairn.store.Traversal.Direction;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the graph in step with records' links, within one transaction. A refused change leaves nothing behind. */
public final class Linker {
    private static final int MAX_LINKS_PER_RECORD = 10_000;
    private static final int MAX_EDGES_IN_CYCLE_CHECK = 200_000;

    /** Finds the records that links ask for. */
    public interface Targets {
        /** The id that a ref stands for, whether or not the caller may see it. */
        Optional<String> idOf(String ref);

        /** Refuses a record that the caller may not link to. */
        DataRecord visible(String ref);
    }

    private final RecordTransaction transaction;
    private final Map<String, Optional<LinkType>> types = new HashMap<>();
    private final List<Edge> unwritten = new ArrayList<>();

    public Linker(RecordTransaction transaction) {
        this.transaction = transaction;
    }

    /**
     * The record's links once they are as wanted. One that it already has is kept unchecked, as its target may since
     * have been hidden or deleted.
     *
     * @param record with the links that it has had so far
     */
    public List<Link> relink(DataRecord record, List<NewLink> wanted, Targets targets) {
        if (wanted.size() > MAX_LINKS_PER_RECORD) {
            throw ErrorCode.TOO_LARGE
                    .because("A record has at most %,d links.", MAX_LINKS_PER_RECORD)
                    .at("/links");
        }
        Map<List<String>, Link> had = record.links().stream().collect(toMap(Linker::meaning, link -> link));
        Map<List<String>, Link> links = new LinkedHashMap<>();
        List<Edge> added = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            NewLink asked = wanted.get(i);
            String type = LinkType.idFor(asked.type(), record.owner());
            List<String> meaning = List.of(type, targets.idOf(asked.target()).orElse(""));
            try {
                if (links.containsKey(meaning)) {
                    throw ErrorCode.ALREADY_EXISTS.because("The record is already %s '%s'.", type, asked.target());
                }
                Link link = had.remove(meaning);
                if (link == null) {
                    Edge edge = newEdge(record, typeFor(record, type), targets.visible(asked.target()));
                    added.add(edge);
                    link = new Link(edge.id(), type, edge.to());
                }
                links.put(meaning(link), link);
            } catch (Refusal refusal) {
                throw refusal.at("/links/" + i);
            }
        }
        if (record.revision() > 1 && !added.isEmpty()) {
            requireNoCycle(record, added);
        }
        replace(had.values(), added);
        return List.copyOf(links.values());
    }

    /** For a record whose schema is changing: the links at either end may demand the old one. */
    public void requireSchemaFitsLinks(DataRecord record) {
        Guard.PROVENANCE.change(transaction);
        flush();
        Stream<@Nullable String> asSource = record.links().stream()
                .flatMap(link -> type(link.type()).stream())
                .map(LinkType::fromSchema);
        Stream<@Nullable String> asTarget =
                transaction
                        .facet(Edge.ALL.table(), Path.of("to").is(record.id()), Path.of("toSchema"), Paging.MAX_LIMIT)
                        .stream()
                        .map(facet -> facet.value().asText());
        if (!Stream.concat(asSource, asTarget).allMatch(demanded -> LinkType.satisfies(record.schema(), demanded))) {
            throw ErrorCode.CONFLICT
                    .because("A link to or from this record demands its present schema. Remove that link first.")
                    .at("/schema");
        }
    }

    /** Links to the record stay, and mark the place where it was. */
    public void unlink(DataRecord record) {
        replace(record.links(), List.of());
    }

    public void flush() {
        Edge.ALL.insertAll(transaction, unwritten);
        unwritten.clear();
    }

    private static List<String> meaning(Link link) {
        return List.of(link.type(), link.target());
    }

    private Edge newEdge(DataRecord record, LinkType type, DataRecord target) {
        if (target.id().equals(record.id())) {
            throw ErrorCode.CONFLICT.because("A record cannot link to itself: that is a cycle.");
        }
        if (!LinkType.satisfies(record.schema(), type.fromSchema())) {
            throw ErrorCode.INVALID.because("A %s link starts at a record of schema %s.", type.id(), type.fromSchema());
        }
        if (!LinkType.satisfies(target.schema(), type.toSchema())) {
            throw ErrorCode.INVALID.because("A %s link ends at a record of schema %s.", type.id(), type.toSchema());
        }
        if (type.toSchema() != null) {
            Guard.PROVENANCE.change(transaction);
        }
        return new Edge(Ids.next("l"), type.id(), record.id(), target.id(), type.toSchema());
    }

    /** A new record needs no check: nothing can link to it until it has been committed. */
    private void requireNoCycle(DataRecord record, List<Edge> added) {
        Guard.PROVENANCE.change(transaction);
        flush();
        if (!Edge.ALL.anyMatch(transaction, Path.of("to").is(record.id()))) {
            return;
        }
        Traversal.Result sources = transaction.traverse(
                Edge.ALL.table(),
                new Traversal(
                        added.stream().map(Edge::to).distinct().toList(),
                        Direction.OUTBOUND,
                        Integer.MAX_VALUE,
                        Filter.EVERYTHING,
                        Filter.EVERYTHING,
                        MAX_EDGES_IN_CYCLE_CHECK));
        if (sources.edges().stream()
                .anyMatch(edge -> edge.body().as(Edge.class).to().equals(record.id()))) {
            throw ErrorCode.CONFLICT.because(
                    "This link would make a cycle: its target already comes from this record.");
        }
        if (sources.truncated()) {
            throw ErrorCode.TOO_COSTLY.because(
                    "The target has more than %,d links above it, too many to rule out a cycle.",
                    MAX_EDGES_IN_CYCLE_CHECK);
        }
    }

    private void replace(Collection<Link> removed, List<Edge> added) {
        Collection<Stored<Edge>> oldEdges = Edge.ALL
                .getAll(transaction, removed.stream().map(Link::id).toList())
                .values();
        List<String> freed = oldEdges.stream()
                .flatMap(edge -> slotsOf(edge.value()))
                .map(Slot::key)
                .toList();
        List<Slot> needed = added.stream().flatMap(this::slotsOf).toList();
        Set<String> taken = new HashSet<>(Slot.ALL
                .getAll(transaction, needed.stream().map(Slot::key).toList())
                .keySet());
        freed.forEach(taken::remove);
        for (Edge edge : added) {
            if (!slotsOf(edge).allMatch(slot -> taken.add(slot.key()))) {
                throw ErrorCode.CONFLICT.because(
                        "The link type %s is %s, and one end of this link already has its one.",
                        edge.type(), type(edge.type()).orElseThrow().cardinality());
            }
        }
        Edge.ALL.deleteAll(transaction, oldEdges);
        Slot.ALL.deleteAll(transaction, Slot.ALL.getAll(transaction, freed).values());
        Slot.ALL.insertAll(transaction, needed);
        unwritten.addAll(added);
    }

    private Stream<Slot> slotsOf(Edge edge) {
        LinkType.Cardinality cardinality =
                type(edge.type()).map(LinkType::cardinality).orElse(LinkType.Cardinality.MANY_TO_MANY);
        return Stream.concat(
                cardinality.oneTargetPerRecord() ? Stream.of(Slot.leaving(edge)) : Stream.empty(),
                cardinality.oneRecordPerTarget() ? Stream.of(Slot.entering(edge)) : Stream.empty());
    }

    private LinkType typeFor(DataRecord record, String id) {
        return type(id).filter(type -> type.project() == null
                        || Space.ofProject(type.project()).equals(record.owner()))
                .orElseThrow(() -> ErrorCode.MALFORMED.because(
                        "'%s' is no link type. Use derivedFrom, componentOf, newVersionOf, or a type of the project"
                                + " that owns the record.",
                        id));
    }

    private Optional<LinkType> type(String id) {
        return types.computeIfAbsent(
                id,
                unused -> LinkType.builtIn(id)
                        .or(() -> LinkType.ALL.get(transaction, id).map(Stored::value)));
    }
}
