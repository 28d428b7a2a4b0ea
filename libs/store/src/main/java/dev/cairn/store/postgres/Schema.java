package dev.cairn.store.postgres;

import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.spi.Rules;

/**
 * The names in one service's schema. What the store adds for itself has a {@code $}, which no table or field can have.
 *
 * @param unicode the server's collation that knows the case and class of every character
 */
record Schema(String name, String unicode) {
    Sql table(Table table) {
        return table(table.name());
    }

    Sql table(String table) {
        return member(Rules.name(table));
    }

    Sql member(String member) {
        return Sql.of(name + ".\"" + member + "\"");
    }

    /** The expression that indexes an ordered field. */
    static Sql ordered(String field) {
        return Sql.of("(left(fields ->> '" + Rules.field(field) + "', " + Scalars.SORTED_LENGTH + ") COLLATE \"C\")");
    }

    /** The expression that indexes the {@code from} or {@code to} end of an edge. */
    static Sql end(String field) {
        return Sql.of("((fields ->> '$" + field + "') COLLATE \"C\")");
    }
}
