package dev.cairn.data.model;

import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Table;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Link} as the graph holds it, from the record that has it to its target.
 *
 * @param toSchema the schema that the link's type demands of the target
 */
public record Edge(
        String id,
        String type,
        String from,
        String to,
        @Nullable String toSchema) {
    public static final GuardedRepository<Edge, RecordTransaction> ALL = new GuardedRepository<>(
            Table.ofEdges("links", DataRecord.ALL.table()).searchableBy("type", "toSchema"), Edge.class, Edge::id);
}
