package dev.cairn.store.arango;

import static dev.cairn.store.arango.ValueAql.FIRST;
import static dev.cairn.store.arango.ValueAql.SECOND;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.evaluation.LikePattern;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.evaluation.Words;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Call;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import dev.cairn.store.spi.Bounds;
import dev.cairn.store.spi.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Compiles a filter to the exact test of one document: true or false, and safe to use as an operand. */
record FilterAql(ValueAql values) {
    private static final String CURRENT = "CURRENT";

    /**
     * The test as one piece. The optimizer multiplies out every OR that it can see and scans an index for each branch,
     * after which it may have to read and sort every match to fill one page.
     */
    String sealed(Filter filter) {
        return "TO_BOOL(" + compile(filter) + ")";
    }

    String compile(Filter filter) {
        if (filter instanceof Filter.And and) {
            return balanced(
                    " && ", "true", and.parts().stream().map(this::compile).toList());
        }
        if (filter instanceof Filter.Or or) {
            return either(or.parts().stream().map(this::compile).toList());
        }
        if (filter instanceof Filter.Not not) {
            return "!(" + compile(not.negated()) + ")";
        }
        if (filter instanceof Filter.Compare compare) {
            return compare(compare.left(), compare.comparison(), compare.right());
        }
        if (filter instanceof Filter.In in) {
            return in(in.value(), in.candidates());
        }
        if (filter instanceof Filter.KeyIn in) {
            return "(%s._key IN %s)".formatted(values.row(), bind(Envelopes.storedKeys(in.keys())));
        }
        if (filter instanceof Filter.Exists exists) {
            return values.exists(exists.path());
        }
        if (filter instanceof Filter.IsArray array) {
            return "IS_ARRAY(" + values.of(array.path()) + ")";
        }
        if (filter instanceof Filter.Like like) {
            return textFits(like.value(), LikeRegex.of(LikePattern.parse(like.pattern())));
        }
        if (filter instanceof Filter.Matches matches) {
            Rules.checkRegex(matches.regex());
            return textFits(matches.value(), Scalars.seen(matches.regex()));
        }
        if (filter instanceof Filter.Any any) {
            return any(any);
        }
        List<String> stems = Words.stems(((Filter.Phrase) filter).words());
        return stems.isEmpty()
                ? "false"
                : "%s.words[? ANY FILTER CONTAINS(CURRENT, %s)]".formatted(values.row(), bind(Words.sideBySide(stems)));
    }

    private String compare(Value left, Comparison comparison, Value right) {
        if (comparison == Comparison.EQUAL && left instanceof Path && right instanceof Literal literal) {
            return literal.scalar().isNull() ? isNull(left) : "(%s == %s)".formatted(values.of(left), values.of(right));
        }
        String operator = comparison == Comparison.EQUAL ? "==" : Bounds.symbol(comparison);
        String asDouble = left instanceof Call || right instanceof Call ? " * 1" : "";
        List<String> ways = new ArrayList<>();
        ways.add(both("IS_NUMBER") + FIRST + asDouble + " " + operator + " " + SECOND + asDouble);
        ways.add(both("IS_STRING") + "TO_HEX(%s) %s TO_HEX(%s)".formatted(FIRST, operator, SECOND));
        if (comparison != Comparison.EQUAL) {
            return holds(List.of(left, right), either(ways));
        }
        ways.add(both("IS_BOOL") + FIRST + " == " + SECOND);
        return "(%s || %s && %s)".formatted(holds(List.of(left, right), either(ways)), isNull(left), isNull(right));
    }

    /** Strings are compared as hexadecimal, since {@code IN} may take two spellings of one accented letter as equal. */
    private String in(Value value, List<Literal> candidates) {
        List<JsonNode> scalars = candidates.stream()
                .map(candidate -> Scalars.seen(candidate.scalar()))
                .toList();
        Stream<JsonNode> others = scalars.stream().filter(Predicate.not(JsonNode::isNull));
        String number = FIRST;
        if (value instanceof Call) {
            others = others.map(scalar -> scalar.isNumber() ? DoubleNode.valueOf(scalar.doubleValue()) : scalar);
            number = "(IS_NUMBER(%s) ? %s * 1 : %s)".formatted(FIRST, FIRST, FIRST);
        }
        String listed = holds(
                List.of(value),
                "(IS_STRING(%s) ? TO_HEX(%s) : %s) IN %s"
                        .formatted(
                                FIRST,
                                FIRST,
                                number,
                                bind(others.map(Envelopes::sortable).toList())));
        return scalars.stream().anyMatch(JsonNode::isNull) ? either(List.of(listed, isNull(value))) : listed;
    }

    /** Inline, so that a cluster filters on its DB-Servers, unless an inner condition needs the outer CURRENT. */
    private String any(Filter.Any any) {
        String array = values.of(any.array());
        int scope = values.elements().size() + 1;
        if (values.elements().contains(CURRENT) || !reachesOut(any.condition(), scope)) {
            String condition = new FilterAql(values.inside(CURRENT)).compile(any.condition());
            return "(IS_ARRAY(%s) && %s[? ANY FILTER %s])".formatted(array, array, condition);
        }
        String element = "Element" + scope;
        return "(LENGTH((FOR %s IN (IS_ARRAY(%s) ? %s : []) FILTER %s LIMIT 1 RETURN 1)) > 0)"
                .formatted(element, array, array, new FilterAql(values.inside(element)).compile(any.condition()));
    }

    /** Whether an Any in this filter, which is in the given scope, uses an element of an Any around it. */
    private static boolean reachesOut(Filter filter, int scope) {
        if (filter instanceof Filter.Any any) {
            return Filters.paths(any.condition()).anyMatch(path -> path.scope() > 0 && path.scope() <= scope)
                    || reachesOut(any.condition(), scope + 1);
        }
        return Filters.parts(filter).stream().anyMatch(part -> reachesOut(part, scope));
    }

    private String textFits(Value value, String regex) {
        return holds(List.of(value), "IS_STRING(%s) && REGEX_TEST(%s, %s)".formatted(FIRST, FIRST, bind(regex)));
    }

    private String isNull(Value value) {
        return value instanceof Call ? "false" : "(%s && %s == null)".formatted(values.exists(value), values.of(value));
    }

    private String holds(List<Value> operands, String condition) {
        return values.once(operands) + "[? ANY FILTER " + condition + "]";
    }

    private String bind(Object value) {
        return values.bindings().value(value);
    }

    private static String both(String test) {
        return Stream.of(FIRST, SECOND)
                .map(operand -> test + "(" + operand + ") && ")
                .collect(joining());
    }

    private static String either(List<String> conditions) {
        return balanced(" || ", "false", conditions);
    }

    /** AQL refuses an expression more than 500 deep, which a long flat list would be. */
    private static String balanced(String operator, String ofNone, List<String> parts) {
        if (parts.size() <= 1) {
            return parts.isEmpty() ? ofNone : parts.get(0);
        }
        int half = parts.size() / 2;
        return "(" + balanced(operator, ofNone, parts.subList(0, half)) + operator
                + balanced(operator, ofNone, parts.subList(half, parts.size())) + ")";
    }
}
