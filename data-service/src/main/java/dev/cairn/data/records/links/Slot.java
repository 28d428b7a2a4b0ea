package dev.cairn.data.records.links;

import dev.cairn.data.model.Edge;
import dev.cairn.data.model.RecordTransaction;
import dev.cairn.store.GuardedRepository;
import dev.cairn.store.Table;

/** The one place for a link of some type at one end of a record. Being a key, it can only be taken once. */
public record Slot(String key) {
    public static final GuardedRepository<Slot, RecordTransaction> ALL =
            new GuardedRepository<>(Table.named("link_slots"), Slot.class, Slot::key);

    static Slot leaving(Edge edge) {
        return new Slot(edge.type() + " from " + edge.from());
    }

    static Slot entering(Edge edge) {
        return new Slot(edge.type() + " to " + edge.to());
    }
}
