package dev.cairn.data;

import dev.cairn.platform.Ids;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.migration.Migration;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The history of the data service's store. Only ever add to the end: a released migration is never edited. */
final class DataMigrations {
    static final List<Migration> ALL = List.of(
            Migration.defining(
                    "catalogue",
                    Table.named("receipts").orderedBy("created"),
                    Table.named("guards"),
                    Table.named("records")
                            .orderedBy("created", "updated")
                            .searchableBy("title", "alias", "tags", "owner", "creator", "schema", "valid", "size", "md")
                            .searchableBy("collections", "formerCollections", "grants", "locked", "trashed")
                            .withTextIn("title", "tags", "description", "md"),
                    Table.named("history"),
                    Table.named("collections")
                            .orderedBy("title")
                            .searchableBy(
                                    "owner",
                                    "parent",
                                    "path",
                                    "requiredSchema",
                                    "topic",
                                    "grants",
                                    "locked",
                                    "trashed",
                                    "purging"),
                    Table.named("aliases"),
                    Table.ofEdges("links", Table.named("records")).searchableBy("type", "toSchema"),
                    Table.named("link_types").searchableBy("project"),
                    Table.named("link_slots"),
                    Table.named("projects"),
                    Table.named("groups").orderedBy("title").searchableBy("owner", "members"),
                    Table.named("notes").orderedBy("created").searchableBy("subject", "kind", "open"),
                    Table.named("queries").orderedBy("title").searchableBy("owner", "sharedWith"),
                    Table.named("releases"),
                    Table.named("tasks").orderedBy("created").searchableBy("owner", "state", "leaseEnd")),
            new Migration("write lanes", DataMigrations::addLanes),
            Migration.defining(
                    "files",
                    Table.named("files").searchableBy("record", "path", "folders", "content"),
                    Table.named("uploads").orderedBy("expires").searchableBy("user", "record", "finished", "metadata"),
                    Table.named("parts").searchableBy("content", "offset"),
                    Table.named("discards").orderedBy("due"),
                    Table.named("usages")),
            new Migration("change log", DataMigrations::startChangeLog),
            Migration.defining(
                    "search on an index",
                    Table.named("records")
                            .searchableBy("owner", "collections", "formerCollections", "schema", "locked")),
            Migration.defining(
                    "what tasks wrote and refused",
                    Table.named("task_steps").orderedBy("created").searchableBy("task"),
                    Table.named("task_refusals").orderedBy("created").searchableBy("task")));

    private DataMigrations() {}

    private static void addLanes(Store store) {
        record Lane(String name) {}
        Repository<Lane> guards = new Repository<>(Table.named("guards"), Lane.class, Lane::name);
        store.atomically(transaction ->
                IntStream.range(0, 64).forEach(lane -> guards.put(transaction, new Lane("lane-" + lane))));
    }

    /** A replica from before the log cannot read these lanes, and so cannot write a record that the log would miss. */
    private static void startChangeLog(Store store) {
        record Lane(
                String name,
                @Nullable Long changes,
                @Nullable String mark) {}
        Repository<Lane> guards = new Repository<>(Table.named("guards"), Lane.class, Lane::name);
        store.define(Table.named("changes").orderedBy("at"));
        IntStream.range(0, 64)
                .forEach(lane -> store.atomically(
                        transaction -> guards.put(transaction, new Lane("lane-" + lane, 0L, Ids.next("m")))));
    }
}
