package dev.cairn.index.lucene;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.cairn.index.IndexDefinition;
import dev.cairn.index.lucene.Condition.All;
import dev.cairn.index.lucene.Condition.AtMost;
import dev.cairn.index.lucene.Condition.Some;
import dev.cairn.index.lucene.PlaceCondition.Between;
import dev.cairn.index.lucene.PlaceCondition.During;
import dev.cairn.index.lucene.PlaceCondition.OneOf;
import dev.cairn.index.lucene.PlaceCondition.Passing;
import dev.cairn.index.lucene.Values.Mark;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.evaluation.Evaluator;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.evaluation.LikePattern;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.evaluation.TimeText;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.util.BytesRef;

/**
 * Compiles a filter to conditions on the index. The index does not know which values belong to one element of an
 * array, so inside a {@link Filter.Any} it is exact only for a test of one value.
 *
 * @param elements the places of the elements of each enclosing {@link Filter.Any}, outermost first
 */
record Conditions(TextSearch texts, IndexDefinition definition, Deadline deadline, List<Place> elements) {
    private static final Condition UNKNOWN = new AtMost(new All(List.of()));

    Condition of(Filter filter) {
        if (filter instanceof Filter.And || filter instanceof Filter.Not) {
            return elements.isEmpty() ? ofDocument(filter) : ofElement(filter);
        } else if (filter instanceof Filter.Or or) {
            return new Some(or.parts().stream().map(this::of).toList());
        } else if (filter instanceof Filter.Any any) {
            return any(any);
        } else if (filter instanceof Filter.KeyIn in) {
            return aboutDocument(
                    new OneOf(Place.KEY, in.keys().stream().map(Values::string).collect(toSet())));
        } else if (filter instanceof Filter.Text text) {
            return aboutDocument(texts.condition(text, definition.textFields()));
        } else if (filter instanceof Filter.TextIn in) {
            return aboutDocument(texts.condition(in.text(), List.of(in.field())));
        }
        List<Path> paths = Filters.paths(filter).distinct().toList();
        if (paths.isEmpty()) {
            return evaluator(filter).holdsFor(NullNode.getInstance())
                    ? aboutDocument(new All(List.of()))
                    : new Some(List.of());
        } else if (paths.size() > 1) {
            return new AtMost(
                    new All(paths.stream().map(path -> exists(place(path))).toList()));
        }
        return exactFor(paths.get(0), onOnePath(filter, place(paths.get(0))));
    }

    private Condition ofDocument(Filter filter) {
        if (filter instanceof Filter.Not not) {
            return new Condition.Not(of(not.negated()));
        }
        // Two bounds on one value become one range, which may be narrow though each alone is wide.
        Map<Place, Range> ranges = new LinkedHashMap<>();
        Map<Place, During> periods = new LinkedHashMap<>();
        List<Condition> parts = new ArrayList<>();
        for (Filter part : Filters.conjuncts(filter)) {
            Condition condition = of(part);
            if (part instanceof Filter.Compare && condition instanceof Between between) {
                ranges.merge(between.place(), between.range(), Range::within);
            } else if (part instanceof Filter.Compare && condition instanceof During during) {
                periods.merge(during.place(), during, During::within);
            } else {
                parts.add(condition);
            }
        }
        ranges.forEach((place, range) -> parts.add(new Between(place, range)));
        return cheapestFirst(Stream.concat(parts.stream(), periods.values().stream()));
    }

    private Condition ofElement(Filter filter) {
        List<Filter> parts = Filters.conjuncts(filter);
        if (filter instanceof Filter.And && parts.size() == 1) {
            return of(parts.get(0));
        } else if (isAboutElementAlone(filter)) {
            Place element = elements.get(elements.size() - 1);
            return new Some(List.of(new Passing(element, Range.SCALARS, evaluator(filter)), containers(element)));
        }
        return filter instanceof Filter.And
                ? new AtMost(cheapestFirst(parts.stream().map(this::of)))
                : UNKNOWN;
    }

    private boolean isAboutElementAlone(Filter filter) {
        if (filter instanceof Filter.Any
                || filter instanceof Filter.KeyIn
                || filter instanceof Filter.Text
                || filter instanceof Filter.TextIn) {
            return false;
        }
        return Filters.parts(filter).stream().allMatch(this::isAboutElementAlone)
                && Filters.paths(filter).allMatch(new Path(elements.size(), List.of())::equals);
    }

    private Condition any(Filter.Any any) {
        Place array = place(any.array());
        List<Place> inner =
                Stream.concat(elements.stream(), Stream.of(array.elements())).toList();
        Condition condition = new Conditions(texts, definition, deadline, inner).of(any.condition());
        return exactFor(
                any.array(), condition.equals(UNKNOWN) ? new AtMost(OneOf.marked(array, Mark.ARRAY)) : condition);
    }

    private Condition onOnePath(Filter filter, Place place) {
        if (filter instanceof Filter.Exists) {
            return exists(place);
        } else if (filter instanceof Filter.IsArray) {
            return OneOf.marked(place, Mark.ARRAY);
        } else if (filter instanceof Filter.In in && in.value() instanceof Path) {
            return oneOf(
                    place,
                    in.candidates().stream()
                            .map(one -> Scalars.seen(one.scalar()))
                            .toList());
        } else if (filter instanceof Filter.Compare compare
                && compare.left() instanceof Path
                && compare.right() instanceof Literal literal) {
            return compared(place, compare.comparison(), Scalars.seen(literal.scalar()));
        } else if (filter instanceof Filter.Compare compare
                && compare.left() instanceof Literal literal
                && compare.right() instanceof Path) {
            return compared(place, compare.comparison().mirrored(), Scalars.seen(literal.scalar()));
        } else if (filter instanceof Filter.Like like && like.value() instanceof Path) {
            LikePattern pattern = LikePattern.parse(like.pattern());
            Range range = Range.strings(pattern.prefix());
            return pattern.text().equals(Filter.Like.literally(pattern.prefix()) + "%")
                    ? new Between(place, range)
                    : new Passing(place, range, evaluator(filter));
        }
        // An array or an object has a length, which the index does not know.
        return new Some(List.of(new Passing(place, Range.SCALARS, evaluator(filter)), containers(place)));
    }

    private static Condition compared(Place place, Filter.Comparison comparison, JsonNode scalar) {
        if (comparison == Filter.Comparison.EQUAL) {
            return oneOf(place, List.of(scalar));
        } else if (isInstant(scalar)) {
            return new During(place, Range.of(comparison, scalar), Range.of(comparison, Scalars.asInstant(scalar)));
        }
        return scalar.isNumber() || scalar.isTextual()
                ? new Between(place, Range.of(comparison, scalar))
                : new Some(List.of());
    }

    private static Condition oneOf(Place place, List<JsonNode> scalars) {
        Condition spelledSo =
                new OneOf(place, scalars.stream().map(Values::encode).collect(toSet()));
        Set<BytesRef> instants = scalars.stream()
                .filter(Conditions::isInstant)
                .map(Scalars::asInstant)
                .map(Values::encode)
                .collect(toSet());
        return instants.isEmpty() ? spelledSo : new Some(List.of(spelledSo, new OneOf(place.instants(), instants)));
    }

    private static boolean isInstant(JsonNode scalar) {
        return scalar.isTextual() && TimeText.instant(scalar.textValue()) != null;
    }

    private static Condition exists(Place place) {
        return new Some(List.of(
                OneOf.marked(place, Mark.ARRAY, Mark.OBJECT, Mark.UNINDEXED), new Between(place, Range.SCALARS)));
    }

    private static Condition containers(Place place) {
        return new AtMost(OneOf.marked(place, Mark.ARRAY, Mark.OBJECT));
    }

    private static Condition cheapestFirst(Stream<Condition> parts) {
        return new All(parts.sorted(Comparator.comparing(Condition::effort)).toList());
    }

    /** A path that starts outside the innermost element says nothing of whether there is one. */
    private Condition exactFor(Path path, Condition condition) {
        return path.scope() == elements.size() && !Place.picksElement(path) ? condition : new AtMost(condition);
    }

    private Condition aboutDocument(Condition condition) {
        return elements.isEmpty() ? condition : new AtMost(condition);
    }

    private Place place(Path path) {
        return path.scope() == 0
                ? Place.of(definition, path)
                : elements.get(path.scope() - 1).then(path.steps());
    }

    private Evaluator evaluator(Filter filter) {
        return new Evaluator(filter, List.of(), deadline);
    }
}
