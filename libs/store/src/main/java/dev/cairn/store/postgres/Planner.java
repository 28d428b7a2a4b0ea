package dev.cairn.store.postgres;

import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.query.Filter;
import dev.cairn.store.spi.Bounds;
import dev.cairn.store.spi.Lookup;
import dev.cairn.store.spi.Lookups;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** Chooses how to reach the rows that may match a filter. Costs are in rows fetched and tested. */
final class Planner {
    private static final double COST_OF_A_TERM = 2;
    private static final double PREFIXES_OF_A_RANGE = 60;
    private static final double COST_OF_A_POSTING = 0.08;

    /** Of consulting one term of a scan, which is done for each candidate and, at the start, for each other term. */
    private static final double COST_OF_A_STEP = 0.005;

    /** A term that the sample lacks may still be this common. */
    private static final double UNSEEN_SHARE = 0.0005;

    private static final double WIDEST_SHARE = 0.5;
    private static final int SHORTEST_WALK = 1000;

    private final List<Sql> bounds = new ArrayList<>();
    private final List<Lookup> lookups = new ArrayList<>();
    private final Supplier<Sample> sample;
    private final Lookup whole;
    private final boolean byKey;
    private double share = 1;
    private double cost;

    Planner(Table table, Filter filter, Supplier<Sample> sample) {
        this.sample = sample;
        List<Filter> rest = new ArrayList<>();
        byKey = Filters.conjuncts(filter).stream().anyMatch(Filter.KeyIn.class::isInstance);
        for (Filter part : Filters.conjuncts(filter)) {
            bound(table, part).ifPresentOrElse(bounds::add, () -> rest.add(part));
        }
        whole = byKey ? Lookup.EVERYTHING : Lookups.of(new Filter.And(rest));
        if (!whole.equals(Lookup.EVERYTHING)) {
            choose(whole instanceof Lookup.AllOf all ? all.parts() : List.of(whole), sample.get());
        }
    }

    /** All that the terms can tell of the filter, whether or not it pays to look it up. */
    Lookup lookup() {
        return whole;
    }

    /** Of reading every match. A list of keys counts as nothing, since no other way to them is shorter. */
    double cost() {
        if (byKey) {
            return 0;
        }
        return lookups.isEmpty() ? sample.get().rows() : cost;
    }

    /** Whether so much would be read that a short cut is worth trying first. */
    boolean isCostly() {
        return cost() > SHORTEST_WALK;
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
     * should fill sooner that way. The matches may all lie at the far end, so it gives up once it has cost as much
     * as the index would.
     */
    OptionalLong walk(long wanted) {
        double expected = wanted / share;
        return !lookups.isEmpty() && expected < cost
                ? OptionalLong.of((long) Math.max(SHORTEST_WALK, cost))
                : OptionalLong.empty();
    }

    /** Takes the best part, and each further one only if it saves more rows than it costs to read. */
    private void choose(List<Lookup> parts, Sample sample) {
        List<Part> bestFirst = parts.stream()
                .map(part -> Part.of(part, sample))
                .sorted(Comparator.comparingDouble(part -> part.reading() + part.share() * sample.rows()))
                .toList();
        double candidates = sample.rows();
        double terms = 0;
        for (Part part : bestFirst) {
            share *= part.share();
            double left = candidates * Math.max(part.share(), UNSEEN_SHARE);
            // Joined parts share one scan, which consults the terms of all of them.
            double together = terms + part.terms();
            double joining = lookups.isEmpty() ? 0 : COST_OF_A_STEP * together * (candidates + together);
            if (lookups.isEmpty() || part.reading() + joining < candidates - left) {
                lookups.add(sample.rounded(part.lookup()));
                terms += part.terms();
                cost += part.reading() + joining;
                candidates = left;
            }
        }
        cost += candidates;
        if (candidates > WIDEST_SHARE * sample.rows() || cost > Math.max(SHORTEST_WALK, sample.rows())) {
            lookups.clear();
        }
    }

    /** A lookup, the share of rows it finds, about how many terms and prefixes spell it, and the cost of those. */
    private record Part(Lookup lookup, double share, double terms, double reading) {
        static Part of(Lookup lookup, Sample sample) {
            if (lookup instanceof Lookup.Exact exact) {
                return new Part(lookup, sample.share(exact), 1, COST_OF_A_TERM);
            }
            if (lookup instanceof Lookup.Range range) {
                double share = sample.share(range);
                // Unlike a term's rows, a range's cannot be skipped through.
                double postings = COST_OF_A_POSTING * share * sample.rows();
                return new Part(lookup, share, PREFIXES_OF_A_RANGE, PREFIXES_OF_A_RANGE * COST_OF_A_TERM + postings);
            }
            List<Part> parts = (lookup instanceof Lookup.AllOf all ? all.parts() : ((Lookup.AnyOf) lookup).parts())
                    .stream().map(part -> of(part, sample)).toList();
            DoubleStream shares = parts.stream().mapToDouble(Part::share);
            return new Part(
                    lookup,
                    // The parts are taken to be independent.
                    lookup instanceof Lookup.AllOf
                            ? shares.reduce(1, (one, other) -> one * other)
                            : Math.min(1, shares.sum()),
                    parts.stream().mapToDouble(Part::terms).sum(),
                    parts.stream().mapToDouble(Part::reading).sum());
        }
    }

    private static Optional<Sql> bound(Table table, Filter filter) {
        if (filter instanceof Filter.KeyIn in) {
            return Optional.of(Sql.of("key = ANY (?)", Sql.keys(in.keys())));
        }
        return Bounds.bound(table, filter)
                .map(bound -> Sql.of(
                        "? " + Bounds.symbol(bound.comparison()) + " ?", Schema.ordered(bound.field()), bound.text()));
    }
}
