package dev.cairn.store.evaluation;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A filter, prepared to test many documents on one thread. Preparing it refuses a bad pattern, and a test throws
 * {@link dev.cairn.store.QueryRefusedException} once the deadline has passed.
 */
public final class Evaluator {
    private static final int ELEMENTS_PER_CHECK = 1024;

    private final List<String> textFields;
    private final Deadline deadline;
    private final BooleanSupplier test;

    /** The document, then the element of each enclosing {@link Filter.Any}. */
    private final List<JsonNode> scopes = new ArrayList<>();

    private String key = "";
    private @Nullable JsonNode atEveryPath;
    private @Nullable List<List<Words.Word>> texts;
    private int elements;

    public Evaluator(Filter filter, List<String> textFields, Deadline deadline) {
        this.textFields = textFields;
        this.deadline = deadline;
        this.test = prepare(filter);
    }

    public boolean matches(String documentKey, JsonNode body) {
        deadline.check();
        key = documentKey;
        atEveryPath = null;
        texts = null;
        scopes.clear();
        scopes.add(body);
        return test.getAsBoolean();
    }

    /** For a filter that looks at one path and nothing else: whether it holds where this is the value. */
    public boolean holdsFor(JsonNode seen) {
        atEveryPath = seen;
        return test.getAsBoolean();
    }

    /** What the steps lead to, as it is seen; a missing node if nothing. */
    public static JsonNode follow(JsonNode start, List<Value.Step> steps) {
        JsonNode found = start;
        for (Value.Step step : steps) {
            found = step instanceof Value.Key name
                    ? found.path(name.name())
                    : found.path(((Value.Index) step).position());
        }
        return Scalars.seen(found);
    }

    private BooleanSupplier prepare(Filter filter) {
        if (filter instanceof Filter.And and) {
            BooleanSupplier someFails =
                    some(and.parts().stream().map(Filter::not).toList());
            return () -> !someFails.getAsBoolean();
        } else if (filter instanceof Filter.Or or) {
            return some(or.parts());
        } else if (filter instanceof Filter.Not not) {
            BooleanSupplier negated = prepare(not.negated());
            return () -> !negated.getAsBoolean();
        } else if (filter instanceof Filter.Compare compare) {
            return compare(compare);
        } else if (filter instanceof Filter.In in) {
            return in(in);
        } else if (filter instanceof Filter.KeyIn in) {
            Set<String> keys = new HashSet<>(in.keys());
            return () -> keys.contains(key);
        } else if (filter instanceof Filter.Exists exists) {
            return on(exists.path(), found -> !found.isMissingNode());
        } else if (filter instanceof Filter.IsArray array) {
            return on(array.path(), JsonNode::isArray);
        } else if (filter instanceof Filter.Like like) {
            return onString(like.value(), TimedPattern.of(LikePattern.parse(like.pattern()), deadline)::isIn);
        } else if (filter instanceof Filter.LooselyLike like) {
            TimedPattern pattern =
                    TimedPattern.of(LikePattern.parse(like.pattern()).folded(), deadline);
            return onString(like.value(), text -> pattern.isIn(Folding.fold(text)));
        } else if (filter instanceof Filter.Matches matches) {
            return onString(matches.value(), TimedPattern.of(matches.regex(), deadline)::isIn);
        } else if (filter instanceof Filter.TextIn in) {
            return text(in.text(), () -> wordsIn(Stream.of(in.field())));
        }
        return filter instanceof Filter.Any any ? any(any) : text((Filter.Text) filter, this::texts);
    }

    private BooleanSupplier some(List<Filter> filters) {
        List<BooleanSupplier> parts = filters.stream().map(this::prepare).toList();
        return () -> {
            for (BooleanSupplier part : parts) {
                if (part.getAsBoolean()) {
                    return true;
                }
            }
            return false;
        };
    }

    private BooleanSupplier compare(Filter.Compare compare) {
        boolean inDoubles = compare.left() instanceof Value.Call || compare.right() instanceof Value.Call;
        Supplier<JsonNode> right = value(compare.right());
        return on(compare.left(), left -> compares(left, compare.comparison(), right.get(), inDoubles));
    }

    private static boolean compares(JsonNode left, Comparison comparison, JsonNode right, boolean inDoubles) {
        if (!left.isValueNode() || left.getNodeType() != right.getNodeType()) {
            return false;
        } else if (left.isTextual()) {
            return comparison.holdsAt(Scalars.compareTexts(left.textValue(), right.textValue()));
        } else if (left.isNumber()) {
            // Adding zero makes -0 into 0.
            return comparison.holdsAt(
                    inDoubles
                            ? Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0)
                            : Scalars.compareNumbers(left, right));
        }
        return comparison == Comparison.EQUAL && left.equals(right);
    }

    private BooleanSupplier in(Filter.In in) {
        UnaryOperator<JsonNode> compared = in.value() instanceof Value.Call
                ? value -> value.isNumber() ? DoubleNode.valueOf(value.doubleValue() + 0.0) : Scalars.asInstant(value)
                : Scalars::asInstant;
        Set<JsonNode> candidates = in.candidates().stream()
                .map(one -> compared.apply(Scalars.seen(one.scalar())))
                .collect(toSet());
        return on(in.value(), found -> found.isValueNode() && candidates.contains(compared.apply(found)));
    }

    private BooleanSupplier any(Filter.Any any) {
        BooleanSupplier condition = prepare(any.condition());
        return on(any.array(), array -> {
            boolean found = false;
            for (int i = 0; array.isArray() && !found && i < array.size(); i++) {
                if (++elements % ELEMENTS_PER_CHECK == 0) {
                    deadline.check();
                }
                scopes.add(array.get(i));
                found = condition.getAsBoolean();
                scopes.remove(scopes.size() - 1);
            }
            return found;
        });
    }

    private static BooleanSupplier text(Filter.Text text, Supplier<List<List<Words.Word>>> strings) {
        if (text instanceof Filter.WordStart start) {
            String letters = Folding.fold(start.letters());
            return () -> strings.get().stream().flatMap(List::stream).anyMatch(word -> word.startsWith(letters));
        }
        List<List<String>> spellings = Spellings.of(((Filter.Phrase) text).words());
        return () -> strings.get().stream()
                .map(words -> words.stream().map(Words.Word::stem).toList())
                .anyMatch(stems -> spellings.stream().anyMatch(one -> Collections.indexOfSubList(stems, one) >= 0));
    }

    private List<List<Words.Word>> texts() {
        if (texts == null) {
            texts = wordsIn(textFields.stream());
        }
        return texts;
    }

    private List<List<Words.Word>> wordsIn(Stream<String> fields) {
        return fields.flatMap(field -> strings(scopes.get(0).path(field)))
                .map(Words::of)
                .toList();
    }

    private static Stream<String> strings(JsonNode value) {
        return value.isContainerNode()
                ? value.valueStream().flatMap(Evaluator::strings)
                : Stream.ofNullable(Words.textOf(Scalars.seen(value)));
    }

    private BooleanSupplier onString(Value value, Predicate<String> holds) {
        return on(value, found -> found.isTextual() && holds.test(found.textValue()));
    }

    private BooleanSupplier on(Value value, Predicate<JsonNode> holds) {
        Supplier<JsonNode> found = value(value);
        return () -> holds.test(found.get());
    }

    private Supplier<JsonNode> value(Value value) {
        if (value instanceof Value.Literal literal) {
            JsonNode seen = Scalars.seen(literal.scalar());
            return () -> seen;
        } else if (value instanceof Value.Path path) {
            return () -> atEveryPath != null ? atEveryPath : follow(scopes.get(path.scope()), path.steps());
        }
        Value.Call call = (Value.Call) value;
        List<Supplier<JsonNode>> arguments =
                call.arguments().stream().map(this::value).toList();
        return () -> {
            JsonNode first = arguments.get(0).get();
            return Calculations.apply(
                    call.operation(),
                    first,
                    arguments.size() == 1 ? first : arguments.get(1).get());
        };
    }
}
