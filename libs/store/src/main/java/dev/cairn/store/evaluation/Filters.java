package dev.cairn.store.evaluation;

import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Path;
import java.util.List;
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
        } else if (filter instanceof Filter.LooselyLike like) {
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

    public static Stream<Path> paths(Value value) {
        if (value instanceof Value.Call call) {
            return call.arguments().stream().flatMap(Filters::paths);
        }
        return value instanceof Path path ? Stream.of(path) : Stream.empty();
    }

    /** The tests of text that a match is the better for passing: those that are not negated. */
    public static List<Filter.Text> wantedTexts(Filter filter) {
        return texts(filter, true).distinct().toList();
    }

    private static Stream<Filter.Text> texts(Filter filter, boolean wanted) {
        if (filter instanceof Filter.Text text) {
            return wanted ? Stream.of(text) : Stream.empty();
        }
        boolean partsWanted = filter instanceof Filter.Not ? !wanted : wanted;
        return parts(filter).stream().flatMap(part -> texts(part, partsWanted));
    }
}
