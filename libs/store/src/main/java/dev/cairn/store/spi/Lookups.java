package dev.cairn.store.spi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.evaluation.LikePattern;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.evaluation.Words;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Compare;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import dev.cairn.store.query.Value.Step;
import dev.cairn.store.spi.Lookup.Exact;
import dev.cairn.store.spi.Lookup.Range;
import dev.cairn.store.spi.Terms.Place;
import dev.cairn.store.spi.Terms.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Works out what to look up in the index for a filter. */
public final class Lookups {
    private final List<Place> scopes;

    private Lookups(List<Place> scopes) {
        this.scopes = scopes;
    }

    public static Lookup of(Filter filter) {
        return new Lookups(List.of(Place.ROOT)).all(filter);
    }

    /** For a path from the top of a document. */
    public static Place placeOf(Path path) {
        return new Lookups(List.of(Place.ROOT)).place(path);
    }

    /** Two bounds on one value become one range, which may be narrow though each alone is wide. */
    private Lookup all(Filter filter) {
        record Bounded(Path path, String type) {}
        Map<Bounded, Range> ranges = new LinkedHashMap<>();
        List<Lookup> others = new ArrayList<>();
        for (Filter part : Filters.conjuncts(filter)) {
            if (part instanceof Compare compare
                    && pathFirst(compare).left() instanceof Path path
                    && pathFirst(compare).right() instanceof Literal literal) {
                Lookup lookup = compared(place(path), pathFirst(compare).comparison(), Scalars.seen(literal.scalar()));
                if (lookup instanceof Range range) {
                    ranges.merge(new Bounded(path, range.prefix()), range, Range::within);
                } else {
                    others.add(lookup);
                }
            } else {
                others.add(one(part));
            }
        }
        return Lookup.allOf(Stream.concat(others.stream(), ranges.values().stream()));
    }

    private Lookup one(Filter filter) {
        if (filter instanceof Filter.Or or) {
            return Lookup.anyOf(or.parts().stream().map(this::all));
        }
        if (filter instanceof Filter.In in && in.value() instanceof Path path) {
            Place place = place(path);
            return Lookup.anyOf(in.candidates().stream().map(literal -> exact(place, Scalars.seen(literal.scalar()))));
        }
        if (filter instanceof Filter.Exists exists) {
            return Range.startingWith(place(exists.path()).prefix());
        }
        if (filter instanceof Filter.IsArray array) {
            return exact(place(array.path()), Json.array());
        }
        if (filter instanceof Filter.Like like && like.value() instanceof Path path) {
            return startingWith(path, LikePattern.parse(like.pattern()).prefix());
        }
        if (filter instanceof Filter.Matches matches && matches.value() instanceof Path path) {
            return startingWith(path, "");
        }
        if (filter instanceof Filter.Any any) {
            return any(place(any.array()), any.condition());
        }
        if (filter instanceof Filter.Phrase phrase) {
            return Lookup.allOf(Words.stems(phrase.words()).stream().map(stem -> new Exact(Terms.ofStem(stem))));
        }
        return Lookup.EVERYTHING;
    }

    private Lookup any(Place array, Filter condition) {
        List<Place> inner =
                Stream.concat(scopes.stream(), Stream.of(array.elements())).toList();
        Lookup lookup = new Lookups(inner).all(condition);
        return lookup.equals(Lookup.EVERYTHING) ? exact(array, Json.array()) : lookup;
    }

    private Range startingWith(Path path, String prefix) {
        return Range.startingWith(
                Terms.of(place(path), TextNode.valueOf(prefix)).ordered());
    }

    private static Lookup compared(Place place, Comparison comparison, JsonNode value) {
        String type = Terms.ofType(place, value);
        Term term = Terms.of(place, value);
        boolean alone = term.rest().isEmpty();
        String at = term.ordered();
        String beyond = at + (alone ? "0" : Terms.END);
        return switch (comparison) {
            case EQUAL -> new Exact(term.text());
            case LESS -> new Range(type, type, alone ? at : beyond);
            case AT_MOST -> new Range(type, type, beyond);
            case GREATER -> new Range(type, alone ? beyond : at, type + Terms.END);
            case AT_LEAST -> new Range(type, at, type + Terms.END);
        };
    }

    private static Exact exact(Place place, JsonNode value) {
        return new Exact(Terms.of(place, value).text());
    }

    private static Compare pathFirst(Compare compare) {
        if (compare.left() instanceof Path) {
            return compare;
        }
        Comparison mirrored = switch (compare.comparison()) {
            case EQUAL -> Comparison.EQUAL;
            case LESS -> Comparison.GREATER;
            case AT_MOST -> Comparison.AT_LEAST;
            case GREATER -> Comparison.LESS;
            case AT_LEAST -> Comparison.AT_MOST;
        };
        return new Compare(/* left= */ compare.right(), mirrored, /* right= */ compare.left());
    }

    private Place place(Path path) {
        Place place = scopes.get(path.scope());
        for (Step step : path.steps()) {
            place = step instanceof Value.Key key ? place.key(Scalars.seen(key.name())) : place.elements();
        }
        return place;
    }
}
