package dev.cairn.store.spi;

import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Questions about the shape of a filter. */
public final class Filters {
    private Filters() {}

    /** The conditions that must all hold. */
    public static List<Filter> conjuncts(Filter filter) {
        if (filter instanceof Filter.And and) {
            return and.parts().stream()
                    .flatMap(part -> conjuncts(part).stream())
                    .toList();
        }
        return List.of(filter);
    }

    /** A limit on an ordered field, which the field's own index can seek to. */
    public record Bound(String field, Comparison comparison, String text) {}

    public static Optional<Bound> bound(Table table, Filter filter) {
        if (filter instanceof Filter.Compare compare
                && compare.comparison() != Comparison.EQUAL
                && compare.left() instanceof Path path
                && compare.right() instanceof Literal literal
                && literal.scalar().isTextual()
                && literal.scalar().textValue().length() < Rules.SORTED_LENGTH) {
            return Rules.orderedField(table, path)
                    .map(field -> new Bound(
                            field,
                            compare.comparison(),
                            Scalars.seen(literal.scalar().textValue())));
        }
        return Optional.empty();
    }

    public static String symbol(Comparison comparison) {
        return switch (comparison) {
            case EQUAL -> "=";
            case LESS -> "<";
            case AT_MOST -> "<=";
            case GREATER -> ">";
            case AT_LEAST -> ">=";
        };
    }

    /** What an And, Or or Not is made of. */
    public static List<Filter> parts(Filter filter) {
        if (filter instanceof Filter.And and) {
            return and.parts();
        }
        if (filter instanceof Filter.Or or) {
            return or.parts();
        }
        return filter instanceof Filter.Not not ? List.of(not.negated()) : List.of();
    }

    /** Every path in the filter, at any depth. */
    public static Stream<Path> paths(Filter filter) {
        if (filter instanceof Filter.Compare compare) {
            return Stream.concat(paths(compare.left()), paths(compare.right()));
        } else if (filter instanceof Filter.In in) {
            return paths(in.value());
        } else if (filter instanceof Filter.Like like) {
            return paths(like.value());
        } else if (filter instanceof Filter.Matches matches) {
            return paths(matches.value());
        } else if (filter instanceof Filter.Exists exists) {
            return Stream.of(exists.path());
        } else if (filter instanceof Filter.IsArray array) {
            return Stream.of(array.path());
        } else if (filter instanceof Filter.Any any) {
            return Stream.concat(Stream.of(any.array()), paths(any.condition()));
        }
        return parts(filter).stream().flatMap(Filters::paths);
    }

    private static Stream<Path> paths(Value value) {
        if (value instanceof Value.Call call) {
            return call.arguments().stream().flatMap(Filters::paths);
        }
        return value instanceof Path path ? Stream.of(path) : Stream.empty();
    }

    /** The phrases that count towards relevance, each as {@link Words#sideBySide} gives it. */
    public static List<String> wantedPhrases(Filter filter) {
        return phrases(filter, true)
                .map(phrase -> new Words().stems(phrase.words()))
                .filter(stems -> !stems.isEmpty())
                .map(Words::sideBySide)
                .distinct()
                .toList();
    }

    private static Stream<Filter.Phrase> phrases(Filter filter, boolean wanted) {
        if (filter instanceof Filter.Phrase phrase) {
            return wanted ? Stream.of(phrase) : Stream.empty();
        }
        boolean partsWanted = filter instanceof Filter.Not ? !wanted : wanted;
        return parts(filter).stream().flatMap(part -> phrases(part, partsWanted));
    }
}
