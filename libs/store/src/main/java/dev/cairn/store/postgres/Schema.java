package dev.cairn.store.postgres;

import dev.cairn.store.Table;
import dev.cairn.store.spi.Rules;

/**
 * The names in one service's schema. What the store adds for itself has a {@code $}, which no table or field can have.
 */
record Schema(String name) {
    Sql table(Table table) {
        return member(Rules.name(table.name()));
    }

    Sql member(String member) {
        return Sql.of(name + ".\"" + member + "\"");
    }
}
