package dev.cairn.store.spi;

import static java.util.stream.Collectors.toSet;

import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Every match of some filter has one of these {@link Labels} or keys. Other documents may have one too.
 *
 * @param vague whether it tells only that a field is there
 */
public record Clue(Set<Integer> labels, Set<String> keys, boolean vague) {
    private static final Comparator<Clue> MOST_PROMISING =
            Comparator.comparing(Clue::vague).thenComparingInt(clue -> clue.labels.size());

    /** All that the filter gives, the most promising first. */
    static List<Clue> in(Table table, Filter filter) {
        return new Finder(table, List.of()).in(filter);
    }

    /** The arrays are the fields in which those of the enclosing {@link Filter.Any}s lie, outermost first. */
    private record Finder(Table table, List<String> arrays) {
        List<Clue> in(Filter filter) {
            return Filters.conjuncts(filter).stream()
                    .flatMap(part -> inOne(part).stream())
                    .distinct()
                    .sorted(MOST_PROMISING)
                    .toList();
        }

        private List<Clue> inOne(Filter filter) {
            if (filter instanceof Filter.Not) {
                return List.of();
            } else if (filter instanceof Filter.Or or) {
                return either(or.parts());
            } else if (filter instanceof Filter.KeyIn in) {
                return List.of(new Clue(Set.of(), new HashSet<>(in.keys()), false));
            } else if (filter instanceof Filter.Any any) {
                List<String> inner = Stream.concat(arrays.stream(), Stream.of(fieldOf(any.array())))
                        .toList();
                List<Clue> clues = new Finder(table, inner).in(any.condition());
                return clues.isEmpty() ? having(Stream.of(any.array())) : clues;
            } else if (filter instanceof Filter.In in && in.value() instanceof Path path) {
                return oneOf(path, in.candidates());
            } else if (filter instanceof Filter.Compare compare
                    && compare.comparison() == Comparison.EQUAL
                    && compare.left() instanceof Path path
                    && compare.right() instanceof Literal literal) {
                return oneOf(path, List.of(literal));
            }
            // Any other test is false where a value that it looks at is missing.
            return having(Filters.paths(filter));
        }

        private List<Clue> either(List<Filter> alternatives) {
            Set<Integer> labels = new HashSet<>();
            Set<String> keys = new HashSet<>();
            boolean vague = false;
            for (Filter alternative : alternatives) {
                List<Clue> clues = in(alternative);
                if (clues.isEmpty()) {
                    return List.of();
                }
                labels.addAll(clues.get(0).labels());
                keys.addAll(clues.get(0).keys());
                vague |= clues.get(0).vague();
            }
            return List.of(new Clue(labels, keys, vague));
        }

        private List<Clue> oneOf(Path path, List<Literal> values) {
            String field = fieldOf(path);
            if (!Labels.cover(table, field) || !values.stream().allMatch(value -> Labels.cover(value.scalar()))) {
                return having(Stream.of(path));
            }
            Set<Integer> labels = values.stream()
                    .map(value -> Labels.ofValue(field, value.scalar()))
                    .collect(toSet());
            return List.of(new Clue(labels, Set.of(), false));
        }

        private List<Clue> having(Stream<Path> paths) {
            return paths.map(this::fieldOf)
                    .filter(field -> Labels.cover(table, field))
                    .map(field -> new Clue(Set.of(Labels.ofField(field)), Set.of(), true))
                    .toList();
        }

        private String fieldOf(Path path) {
            return path.scope() == 0 ? Fields.first(path) : arrays.get(path.scope() - 1);
        }
    }
}
