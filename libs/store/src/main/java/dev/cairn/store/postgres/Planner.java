package dev.cairn.store.postgres;

import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import dev.cairn.store.spi.Filters;
import dev.cairn.store.spi.Lookup;
import dev.cairn.store.spi.Lookups;
import dev.cairn.store.spi.Rules;
import dev.cairn.store.spi.Scalars;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** Chooses how to reach the rows that may match a filter. Costs are in rows fetched and tested. */
final class Planner {
    private static final double COST_OF_A_TERM = 2;
    private static final double COST_OF_A_RANGE = 200;
    private static final double COST_OF_A_POSTING = 0.02;

    /** A term that the sample lacks may still be this common. */
    private static final double UNSEEN_SHARE = 0.0005;

    private static final double WIDEST_SHARE = 0.5;
    private static final int SHORTEST_WALK = 1000;

    private final List<Sql> bounds = new ArrayList<>();
    private final List<Lookup> lookups = new ArrayList<>();
    private double rows;
    private double share = 1;
    private double cost;

    Planner(Table table, Filter filter, Supplier<Sample> sample) {
        List<Filter> rest = new ArrayList<>();
        boolean byKey = false;
        for (Filter part : Filters.conjuncts(filter)) {
            byKey |= part instanceof Filter.KeyIn;
            bound(table, part).ifPresentOrElse(bounds::add, () -> rest.add(part));
        }
        Lookup lookup = byKey ? Lookup.EVERYTHING : Lookups.of(new Filter.And(rest));
        if (!lookup.equals(Lookup.EVERYTHING)) {
            choose(lookup instanceof Lookup.AllOf all ? all.parts() : List.of(lookup), sample.get());
        }
    }

    /** Conditions that the key's index or an ordered field's can seek by. */
    Sql bounds() {
        return Sql.all(bounds);
    }

    /** The condition for the index of terms, if that is worth reading. */
    Optional<Sql> terms() {
        return lookups.isEmpty() ? Optional.empty() : Optional.of(TermQuery.condition(Lookup.allOf(lookups.stream())));
    }

    /**
     * How many rows to try in sort order before turning to the index of terms, if matches are so common that a page
     * should fill sooner that way. The walk is bounded because the matches may all lie at the far end.
     */
    OptionalLong walk(long wanted) {
        double expected = wanted / share;
        return !lookups.isEmpty() && expected < cost
                ? OptionalLong.of((long) Math.max(SHORTEST_WALK, Math.min(cost, 10 * expected)))
                : OptionalLong.empty();
    }

    /** Takes the rarest parts first, and each further one only if it saves more rows than it costs to read. */
    private void choose(List<Lookup> parts, Sample sample) {
        record Part(Lookup lookup, double share) {}
        rows = sample.rows();
        double candidates = rows;
        List<Part> rarestFirst = parts.stream()
                .map(part -> new Part(part, sample.share(part)))
                .sorted(Comparator.comparingDouble(Part::share))
                .toList();
        for (Part part : rarestFirst) {
            share *= part.share();
            double left = candidates * Math.max(part.share(), UNSEEN_SHARE);
            double reading = reading(part.lookup(), part.share(), lookups.isEmpty() ? left : candidates);
            if (lookups.isEmpty() || reading < candidates - left) {
                lookups.add(part.lookup());
                candidates = left;
                cost += reading;
            }
        }
        cost += candidates;
        if (candidates > WIDEST_SHARE * rows) {
            lookups.clear();
        }
    }

    /** A range is read whole. Single terms can be skipped through, but each is consulted for every candidate. */
    private double reading(Lookup lookup, double found, double candidates) {
        if (lookup instanceof Lookup.Exact) {
            return COST_OF_A_TERM + candidates * COST_OF_A_POSTING / 4;
        }
        if (lookup instanceof Lookup.Range) {
            return COST_OF_A_RANGE + 4 * found * rows * COST_OF_A_POSTING;
        }
        List<Lookup> parts = lookup instanceof Lookup.AllOf all ? all.parts() : ((Lookup.AnyOf) lookup).parts();
        return parts.stream()
                .mapToDouble(part -> reading(part, found / parts.size(), candidates))
                .sum();
    }

    private static Optional<Sql> bound(Table table, Filter filter) {
        if (filter instanceof Filter.KeyIn in) {
            return Optional.of(Sql.of("key = ANY (?)", Keys.array(in.keys())));
        }
        if (filter instanceof Filter.Compare compare
                && compare.comparison() != Comparison.EQUAL
                && compare.left() instanceof Path path
                && compare.right() instanceof Literal literal
                && literal.scalar().isTextual()
                && literal.scalar().textValue().length() < Rules.SORTED_LENGTH) {
            return OrderSql.orderedField(table, path)
                    .map(field -> Sql.of(
                            "? " + FilterSql.operator(compare.comparison()) + " ?",
                            Schema.ordered(field),
                            Scalars.seen(literal.scalar().textValue())));
        }
        return Optional.empty();
    }
}
