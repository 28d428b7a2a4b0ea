package dev.cairn.store.spi;

import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import org.jspecify.annotations.Nullable;

/** The values of an ordered field, as it is sorted, between which every match of some filter lies. Both ends count. */
record Range(String field, @Nullable String least, @Nullable String greatest) {
    static Range of(String field, Filter filter) {
        String least = null;
        String greatest = null;
        for (Filter part : Filters.conjuncts(filter)) {
            if (part instanceof Filter.Compare compare
                    && compare.left().equals(Path.of(field))
                    && compare.right() instanceof Literal literal
                    && literal.scalar().isTextual()) {
                String bound = Scalars.sortedPart(Scalars.seen(literal.scalar().textValue()));
                least = compare.comparison().holdsAt(-1) ? least : bound;
                greatest = compare.comparison().holdsAt(1) ? greatest : bound;
            }
        }
        return new Range(field, least, greatest);
    }

    boolean isBounded() {
        return least != null || greatest != null;
    }

    boolean isOneValue() {
        return least != null && least.equals(greatest);
    }
}
