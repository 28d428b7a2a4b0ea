package dev.cairn.platform;

import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.migration.Migration;
import dev.cairn.store.migration.Migrations;
import java.util.List;

/**
 * Each service produces one of these.
 *
 * @param tables as the code uses them today, which is what the migrations must end in
 */
public record ServiceLayout(String name, List<Migration> migrations, List<Table> tables) {
    public void applyTo(Store store) {
        Migrations.apply(store, migrations);
        Migrations.requireTables(store, tables);
    }
}
