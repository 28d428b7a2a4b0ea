package dev.cairn.data.search.where;

import static java.util.stream.Collectors.joining;

import dev.cairn.data.search.where.Expression.Call;
import dev.cairn.data.search.where.Expression.Constant;
import dev.cairn.data.search.where.Expression.Place;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Operation;
import dev.cairn.store.query.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Compiles values. A {@code [*]} has no value of its own: it wraps the whole test that uses it in an {@link
 * Filter.Any}. So each method is given the rest of the test as a function, and returns the finished filter.
 */
final class ValueCompiler {
    private static final Map<String, Operation> SIGNS = Map.of(
            "+", Operation.ADD,
            "-", Operation.SUBTRACT,
            "*", Operation.MULTIPLY,
            "/", Operation.DIVIDE,
            "%", Operation.REMAINDER);
    private static final Map<String, Operation> OTHER_NAMES =
            Map.of("len", Operation.LENGTH, "log", Operation.LN, "power", Operation.POW, "mod", Operation.REMAINDER);

    /**
     * Where in the filter tree a test stands.
     *
     * @param depth how many {@link Filter.Any} enclose it
     * @param element the one of them whose element {@code @} means; 0 outside {@code any} and {@code all}
     */
    record Scope(int depth, int element) {
        static final Scope RECORD = new Scope(0, 0);
    }

    /** Each operand is a level of the Java stack here, however flat the expression. */
    private static final int MAX_CALCULATIONS = 200;

    private final int maxDepth;
    private int calculations;

    ValueCompiler(int maxDepth) {
        this.maxDepth = maxDepth;
    }

    Filter withValue(Expression expression, Scope scope, BiFunction<Value, Scope, Filter> test) {
        if (expression instanceof Constant constant) {
            return test.apply(new Value.Literal(constant.value()), scope);
        } else if (expression instanceof Call call) {
            if (++calculations > MAX_CALCULATIONS) {
                throw Token.fault(
                        call.position(), "the expression has more than " + MAX_CALCULATIONS + " calculations");
            }
            return withArguments(call, operation(call), List.of(), scope, test);
        } else if (expression instanceof Place) {
            return withPath(expression, scope, test::apply);
        }
        throw Token.fault(expression.position(), "expected a single value; a list can follow 'in' or '=='");
    }

    Filter withPath(Expression expression, Scope scope, BiFunction<Value.Path, Scope, Filter> test) {
        if (!(expression instanceof Place place)) {
            throw Token.fault(expression.position(), "expected a field, such as md.name");
        }
        if (place.root().equals("@") && scope.element() == 0) {
            throw Token.fault(place.position(), "expected a field; @ has a meaning only inside any(…) and all(…)");
        }
        Value.Path root =
                place.root().equals("@") ? new Value.Path(scope.element(), List.of()) : RecordField.root(place);
        return follow(place, 0, root, scope, test);
    }

    /** The condition is given the element, and the scope inside the array. */
    Filter anyOf(Value.Path array, Expression at, Scope scope, BiFunction<Value.Path, Scope, Filter> condition) {
        int depth = scope.depth() + 1;
        if (depth > maxDepth) {
            throw Token.tooDeep(at.position(), maxDepth);
        }
        return new Filter.Any(
                array, condition.apply(new Value.Path(depth, List.of()), new Scope(depth, scope.element())));
    }

    private Filter follow(
            Place place, int from, Value.Path start, Scope scope, BiFunction<Value.Path, Scope, Filter> test) {
        List<Value.Step> steps = new ArrayList<>(start.steps());
        for (int i = from; i < place.steps().size(); i++) {
            Optional<Value.Step> step = place.steps().get(i);
            if (step.isEmpty()) {
                int rest = i + 1;
                return anyOf(
                        new Value.Path(start.scope(), steps),
                        place,
                        scope,
                        (element, inner) -> follow(place, rest, element, inner, test));
            }
            steps.add(step.get());
        }
        return test.apply(new Value.Path(start.scope(), steps), scope);
    }

    private Filter withArguments(
            Call call, Operation operation, List<Value> known, Scope scope, BiFunction<Value, Scope, Filter> test) {
        if (known.size() == operation.arity()) {
            return test.apply(new Value.Call(operation, known), scope);
        }
        return withValue(
                call.arguments().get(known.size()),
                scope,
                (argument, inner) -> withArguments(
                        call,
                        operation,
                        Stream.concat(known.stream(), Stream.of(argument)).toList(),
                        inner,
                        test));
    }

    static Optional<Operation> operationNamed(String name) {
        return Optional.ofNullable(SIGNS.get(name))
                .or(() -> Optional.ofNullable(OTHER_NAMES.get(name)))
                .or(() -> Stream.of(Operation.values())
                        .filter(known -> known.name().equalsIgnoreCase(name))
                        .findFirst());
    }

    private static Operation operation(Call call) {
        Operation operation = operationNamed(call.name())
                .orElseThrow(() -> Token.fault(
                        call.position(),
                        "expected a value, and '" + call.name() + "' gives none; the functions that do are "
                                + Stream.of(Operation.values())
                                        .filter(known -> !SIGNS.containsValue(known))
                                        .map(known -> known.name().toLowerCase(Locale.ROOT))
                                        .collect(joining(", "))));
        requireArguments(call, operation.arity());
        return operation;
    }

    static void requireArguments(Call call, int count) {
        if (call.arguments().size() != count) {
            throw Token.fault(
                    call.position(),
                    "expected " + count + (count == 1 ? " argument" : " arguments") + " for " + call.name());
        }
    }
}
