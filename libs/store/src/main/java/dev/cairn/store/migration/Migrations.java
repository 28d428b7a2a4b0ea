package dev.cairn.store.migration;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies the migrations that a store has not had yet. Any number of processes may do so at once. */
public final class Migrations {
    private static final Repository<Applied> LOG =
            new Repository<>(Table.named("cairn_migrations"), Applied.class, Applied::name);

    private static final String FILLING = "filling";

    private Migrations() {}

    record Applied(int position, String name, Instant time) {}

    /** Throws {@link IllegalStateException} if the store has had a migration that is not in the list. */
    public static void apply(Store store, List<Migration> migrations) {
        if (migrations.stream().map(Migration::name).distinct().count() < migrations.size()) {
            throw new IllegalArgumentException("Two migrations have the same name");
        }
        if (isBeingFilled(store)) {
            throw new IllegalStateException(
                    "A copy or restore into this store has not finished. Wait for it, or run it again.");
        }
        store.define(Lease.TABLE);
        store.define(LOG.table());
        int done = countApplied(store, migrations);
        updateFormat(store, migrations.subList(done, migrations.size()));
        if (done == migrations.size()) {
            return;
        }
        try (Lease lease = Lease.acquire(store, "migrations")) {
            for (int next = countApplied(store, migrations); next < migrations.size(); next++) {
                Migration migration = migrations.get(next);
                migration.change().accept(store);
                Applied applied = new Applied(next, migration.name(), Instant.now());
                store.atomically(in -> {
                    lease.renew(in);
                    LOG.insert(in, applied);
                });
            }
        }
    }

    /** Throws {@link IllegalStateException}, naming the table, unless the store has exactly these tables. */
    public static void requireTables(Store store, List<Table> expected) {
        Map<String, Table> stored = store.tables().stream()
                .filter(table -> !table.equals(Lease.TABLE) && !table.equals(LOG.table()))
                .collect(toMap(Table::name, table -> table));
        for (Table table : expected) {
            Table found = stored.remove(table.name());
            if (!table.equals(found)) {
                throw disagreement(table.name(), found, table);
            }
        }
        stored.values().stream().findAny().ifPresent(extra -> {
            throw disagreement(extra.name(), extra, null);
        });
    }

    private static IllegalStateException disagreement(String name, @Nullable Table stored, @Nullable Table expected) {
        return new IllegalStateException("The store and this build of Cairn disagree about the table '" + name
                + "'. The store has " + describe(stored) + ", and the code expects " + describe(expected)
                + ". A changed table needs a new migration.");
    }

    private static String describe(@Nullable Table table) {
        return table == null ? "no such table" : Json.write(table);
    }

    /** Keeps services from starting on the store until {@link #endFilling}, however the filling ends. */
    public static void beginFilling(Store store) {
        store.define(Lease.TABLE);
        store.insert(Lease.TABLE, List.of(new Document(FILLING, 1, JsonText.EMPTY_OBJECT)));
    }

    public static void endFilling(Store store) {
        store.delete(Lease.TABLE, Map.of(FILLING, 1L));
    }

    public static boolean isBeingFilled(Store store) {
        return store.tables().contains(Lease.TABLE)
                && !store.get(Lease.TABLE, List.of(FILLING)).isEmpty();
    }

    /** Whether the table holds only locks, which mean nothing in another store. */
    public static boolean isLocks(Table table) {
        return table.equals(Lease.TABLE);
    }

    /** Defining a table brings it to today's format. One that is about to change anyway is not rewritten twice. */
    private static void updateFormat(Store store, List<Migration> pending) {
        Set<String> changing = pending.stream()
                .flatMap(migration -> migration.defined().stream())
                .map(Table::name)
                .collect(toSet());
        store.tables().stream()
                .filter(table -> !changing.contains(table.name()))
                .forEach(store::define);
    }

    private static int countApplied(Store store, List<Migration> known) {
        List<Applied> log = LOG.scan(store, Filter.EVERYTHING)
                .map(Stored::value)
                .sorted(Comparator.comparingInt(Applied::position))
                .toList();
        for (int i = 0; i < log.size(); i++) {
            if (i >= known.size() || !known.get(i).name().equals(log.get(i).name())) {
                throw new IllegalStateException(
                        "The store is newer than this build of Cairn: it has had the migration '"
                                + log.get(i).name() + "', which this build does not have in that place."
                                + " Run the newer Cairn, or restore a backup from before the upgrade.");
            }
        }
        return log.size();
    }
}
