package dev.cairn.store.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.TestStores;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MigrationsTest {
    private final Store store = TestStores.fresh();
    private final List<String> ran = new ArrayList<>();

    @Test
    void resumesAtTheMigrationThatFailed() {
        Migration failing = new Migration("b", unused -> {
            throw new ArithmeticException();
        });
        assertThatThrownBy(() -> Migrations.apply(store, List.of(noted("a"), failing, noted("c"))))
                .isInstanceOf(ArithmeticException.class);

        Migrations.apply(store, List.of(noted("a"), noted("b"), noted("c")));

        assertThat(ran).containsExactly("a", "b", "c");
    }

    @Test
    void refusesAStoreThatIsNewerThanTheBuild() {
        Migrations.apply(store, List.of(noted("a"), noted("from the future")));

        assertThatThrownBy(() -> Migrations.apply(store, List.of(noted("a"))))
                .hasMessageContainingAll("newer than this build", "from the future");
    }

    @Test
    void needsNoLockWhenNothingIsPending() {
        Migrations.apply(store, List.of(noted("a")));
        Document claim = claimOfAnother(1);
        store.insert(Lease.TABLE, List.of(claim));

        Migrations.apply(store, List.of(noted("a")));

        assertThat(store.get(Lease.TABLE, List.of(claim.key()))).containsValue(claim);
    }

    @Test
    void takesOverTheLockOfAKilledProcess() {
        store.define(Lease.TABLE);
        store.insert(Lease.TABLE, List.of(claimOfAnother(1)));

        Migrations.apply(store, List.of(noted("a")));

        assertThat(ran).containsExactly("a");
    }

    @Test
    void logsNothingOnceItsLockIsTakenOver() {
        Migration overtaken = new Migration(
                "a",
                unused -> store.atomically(in -> {
                    long revision = in.get(Lease.TABLE, List.of("migrations"))
                            .get("migrations")
                            .revision();
                    in.replace(Lease.TABLE, List.of(claimOfAnother(revision + 1)));
                }));

        assertThatThrownBy(() -> Migrations.apply(store, List.of(overtaken))).hasMessageContaining("took over");
        Migrations.apply(store, List.of());
    }

    @Test
    void refusesAStoreWhoseTablesAreNotThoseOfTheCode() {
        Table notes = Table.named("notes").searchableBy("subject");
        Migrations.apply(store, List.of(Migration.defining("notes", notes)));

        Migrations.requireTables(store, List.of(notes));
        assertThatThrownBy(() -> Migrations.requireTables(store, List.of(notes.searchableBy("kind"))))
                .hasMessageContainingAll("the table 'notes'", "kind", "new migration");
        assertThatThrownBy(() -> Migrations.requireTables(store, List.of(notes, Table.named("tags"))))
                .hasMessageContainingAll("the table 'tags'", "store has no such table");
        assertThatThrownBy(() -> Migrations.requireTables(store, List.of()))
                .hasMessageContainingAll("the table 'notes'", "expects no such table");
    }

    private Migration noted(String name) {
        return new Migration(name, unused -> ran.add(name));
    }

    private static Document claimOfAnother(long revision) {
        return new Document("migrations", revision, JsonText.of(new Lease.Claim("migrations", "another")));
    }
}
