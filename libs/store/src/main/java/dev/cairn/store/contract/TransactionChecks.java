package dev.cairn.store.contract;

import static dev.cairn.store.contract.Fixtures.document;
import static dev.cairn.store.contract.Fixtures.everything;
import static dev.cairn.store.contract.Fixtures.filled;
import static dev.cairn.store.contract.Fixtures.matching;
import static dev.cairn.store.contract.Fixtures.together;

import dev.cairn.store.Document;
import dev.cairn.store.DuplicateKeyException;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.contract.Contract.Check;
import dev.cairn.store.migration.Migration;
import dev.cairn.store.migration.Migrations;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** Atomicity, isolation and contention. */
record TransactionChecks(Store store) {
    private static final Document A = document("a", "{'state':'old'}");
    private static final Document B = document("b", "{'state':'new'}");
    private static final int WRITERS = 32;

    List<Check> all() {
        return List.of(
                new Check("a transaction that throws leaves nothing in any table", this::rollsBack),
                new Check("a failed write ends its transaction, even if it is caught", this::endsOnFailure),
                new Check("a transaction sees its snapshot and its own writes, and others do not", this::isolates),
                new Check("the loser of a race to insert a key is run again", this::rerunsLostInsert),
                new Check("32 writers of one document all get through", this::servesAllWriters),
                new Check("a migration runs once when several processes start together", this::migratesOnce));
    }

    private void rollsBack() {
        Table one = filled(store, Table.named("rollback_one"), List.of(A));
        Table other = filled(store, Table.named("rollback_other"), List.of(A));
        Expect.failure(
                CancellationException.class,
                () -> store.atomically(in -> {
                    in.insert(one, List.of(B));
                    in.delete(other, Map.of("a", 1L));
                    throw new CancellationException();
                }));
        Expect.same("one table", List.of(A), everything(store, one));
        Expect.same("the other", List.of(A), everything(store, other));
    }

    private void endsOnFailure() {
        Table table = filled(store, Table.named("caught"), List.of(A));
        Expect.failure(
                DuplicateKeyException.class,
                () -> store.atomically(in ->
                        Expect.failure(DuplicateKeyException.class, () -> in.insert(table, List.of(B, A)))));
        Expect.same("documents", List.of(A), everything(store, table));
    }

    private void isolates() {
        Table table = filled(store, Table.named("snapshots").searchableBy("state"), List.of(A));
        Document changed = document("a", 2, "{'state':'new'}");
        store.atomically(in -> {
            in.insert(table, List.of(B));
            together(1, thread -> {
                Expect.same("outside, before the commit", List.of(A), everything(store, table));
                store.replace(table, List.of(changed));
            });
            Expect.same("inside", List.of(A, B), everything(in, table));
            Expect.same(
                    "a search inside",
                    List.of("b"),
                    matching(in, table, Path.of("state").is("new")));
        });
        Expect.same("afterwards", List.of(changed, B), everything(store, table));
    }

    private void rerunsLostInsert() {
        Table table = filled(store, Table.named("races"), List.of(A));
        AtomicInteger runs = new AtomicInteger();
        store.atomically(in -> {
            boolean free = in.get(table, List.of("b")).isEmpty();
            if (runs.incrementAndGet() == 1) {
                together(1, thread -> store.insert(table, List.of(B)));
            }
            if (free) {
                in.insert(table, List.of(document("b", "{}")));
            }
        });
        Expect.same("runs", 2, runs.get());
        Expect.same("documents", List.of(A, B), everything(store, table));
    }

    private void servesAllWriters() {
        record Guard(int writes) {}
        Repository<Guard> guards = new Repository<>(Table.named("guards"), Guard.class, guard -> "only");
        store.define(guards.table());
        together(
                WRITERS,
                writer -> store.atomically(in -> {
                    int writes = guards.get(in, "only")
                            .map(guard -> guard.value().writes())
                            .orElse(0);
                    guards.put(in, new Guard(writes + 1));
                }));
        Expect.same(
                "the document",
                List.of(document("only", WRITERS, "{'writes':" + WRITERS + "}")),
                everything(store, guards.table()));
    }

    private void migratesOnce() {
        AtomicInteger runs = new AtomicInteger();
        List<Migration> migrations = List.of(
                Migration.defining("define", Table.named("migrated")),
                new Migration("count", unused -> runs.incrementAndGet()));
        together(4, process -> Migrations.apply(store, migrations));
        Expect.same("runs", 1, runs.get());
    }
}
