package dev.cairn.store.arango;

import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Call;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import dev.cairn.store.spi.Rules;
import java.util.List;
import java.util.stream.Stream;

/**
 * Compiles a value. It is null where there is none; AQL's silent casts are kept out by a test of each argument's type.
 *
 * @param row the variable that holds the stored document
 * @param elements what holds the element of each enclosing {@link dev.cairn.store.query.Filter.Any}, outermost first
 */
record ValueAql(Bindings bindings, Table table, String row, List<String> elements) {
    static final String FIRST = "CURRENT[0]";
    static final String SECOND = "CURRENT[1]";

    ValueAql(Bindings bindings, Table table, String row) {
        this(bindings, table, row, List.of());
    }

    ValueAql inside(String element) {
        return new ValueAql(
                bindings,
                table,
                row,
                Stream.concat(elements.stream(), Stream.of(element)).toList());
    }

    String of(Value value) {
        if (value instanceof Literal literal) {
            return bindings.value(Scalars.seen(literal.scalar()));
        }
        if (value instanceof Path path) {
            Rules.checkSearchable(table, path);
            return follow(path, path.steps().size());
        }
        return call((Call) value);
    }

    /** Tells a missing value from null, which read alike. */
    String exists(Value value) {
        if (!(value instanceof Path path)) {
            return String.valueOf(value instanceof Literal);
        }
        Rules.checkSearchable(table, path);
        if (path.steps().isEmpty()) {
            return "true";
        }
        int last = path.steps().size() - 1;
        String parent = follow(path, last);
        String step = step(path.steps().get(last));
        return path.steps().get(last) instanceof Value.Index
                ? "(IS_ARRAY(%s) && LENGTH(%s) > %s)".formatted(parent, parent, step)
                : "(IS_OBJECT(%s) && HAS(%s, %s))".formatted(parent, parent, step);
    }

    /** A list of one row of the values. An inline expression on it can name each many times, yet compute it once. */
    String once(List<Value> values) {
        return "[[" + String.join(", ", values.stream().map(this::of).toList()) + "]]";
    }

    private String follow(Path path, int steps) {
        StringBuilder access = new StringBuilder(path.scope() == 0 ? row + ".fields" : elements.get(path.scope() - 1));
        path.steps()
                .subList(0, steps)
                .forEach(step -> access.append('[').append(step(step)).append(']'));
        return access.toString();
    }

    private String step(Value.Step step) {
        return step instanceof Value.Index index
                ? bindings.value(index.position())
                : bindings.value(Envelopes.MEMBER + Scalars.seen(((Value.Key) step).name()));
    }

    /** In a formula, {@code a} and {@code b} stand for the arguments. The guard also keeps AQL from warning. */
    private record Formula(String guard, String result) {}

    private String call(Call call) {
        String number = "IS_NUMBER(a)";
        String numbers = "IS_NUMBER(a) && IS_NUMBER(b)";
        Formula formula = switch (call.operation()) {
            case ADD -> new Formula(numbers, "a + b");
            case SUBTRACT -> new Formula(numbers, "a - b");
            case MULTIPLY -> new Formula(numbers, "a * b");
            case DIVIDE -> new Formula(numbers + " && b != 0", "a / b");
            case REMAINDER -> new Formula(numbers + " && b != 0", "a % b");
            case POW -> new Formula(numbers, "POW(a, b)");
            case MIN, MAX -> new Formula(numbers, call.operation() + "([a, b])");
            case ABS, FLOOR, CEIL, EXP, SIN, COS, TAN -> new Formula(number, call.operation() + "(a)");
            case ROUND -> new Formula(number, "FLOOR(a + 0.5)");
            case SQRT -> new Formula(number + " && a >= 0", "SQRT(a)");
            case LN -> new Formula(number + " && a > 0", "LOG(a)");
            case LOG10 -> new Formula(number + " && a > 0", "LOG10(a)");
            case LOWER, UPPER -> new Formula("IS_STRING(a)", call.operation() + "(a)");
            case TRIM -> new Formula("IS_STRING(a)", "TRIM(a, " + bindings.value(" \t\r\n") + ")");
            case LENGTH -> new Formula("IS_STRING(a) || IS_ARRAY(a) || IS_OBJECT(a)", "LENGTH(a)");
        };
        String inline = "[* FILTER " + formula.guard() + " RETURN " + formula.result() + "]";
        return "FIRST(" + once(call.arguments())
                + inline.replaceAll("\\ba\\b", FIRST).replaceAll("\\bb\\b", SECOND) + ")";
    }
}
