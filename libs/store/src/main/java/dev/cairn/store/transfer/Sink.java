package dev.cairn.store.transfer;

import dev.cairn.store.Document;
import dev.cairn.store.Table;

/** Takes tables one after another, each with its documents in key order. This one does nothing with them. */
interface Sink {
    Sink NOWHERE = new Sink() {};

    default void begin(String service, Table table) {}

    default void add(Document document) {}

    default void end(Summary summary) {}
}
