package dev.cairn.store.contract;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Operation;
import dev.cairn.store.query.Value;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What each filter means for one document, said as plainly as possible. */
public record Reference(String key, JsonNode body) {
    private static final JsonNode NO_VALUE = MissingNode.getInstance();

    public boolean matches(Filter filter) {
        return holds(filter, List.of(body));
    }

    public JsonNode at(Value.Path path) {
        return value(path, List.of(body));
    }

    private boolean holds(Filter filter, List<JsonNode> scopes) {
        if (filter instanceof Filter.And and) {
            return and.parts().stream().allMatch(part -> holds(part, scopes));
        } else if (filter instanceof Filter.Or or) {
            return or.parts().stream().anyMatch(part -> holds(part, scopes));
        } else if (filter instanceof Filter.Not not) {
            return !holds(not.negated(), scopes);
        } else if (filter instanceof Filter.Compare compare) {
            return compares(compare.left(), compare.comparison(), compare.right(), scopes);
        } else if (filter instanceof Filter.In in) {
            return in.candidates().stream().anyMatch(one -> compares(in.value(), Comparison.EQUAL, one, scopes));
        } else if (filter instanceof Filter.KeyIn in) {
            return in.keys().contains(key);
        } else if (filter instanceof Filter.Exists exists) {
            return !value(exists.path(), scopes).isMissingNode();
        } else if (filter instanceof Filter.IsArray array) {
            return value(array.path(), scopes).isArray();
        } else if (filter instanceof Filter.Like like) {
            return finds(asRegex(like.pattern()), value(like.value(), scopes));
        } else if (filter instanceof Filter.Matches matches) {
            return finds("(?U)" + matches.regex(), value(matches.value(), scopes));
        }
        Filter.Any any = (Filter.Any) filter;
        JsonNode array = value(any.array(), scopes);
        return array.isArray()
                && array.valueStream()
                        .anyMatch(element -> holds(
                                any.condition(),
                                Stream.concat(scopes.stream(), Stream.of(element))
                                        .toList()));
    }

    private static boolean compares(Value one, Comparison comparison, Value other, List<JsonNode> scopes) {
        JsonNode left = value(one, scopes);
        JsonNode right = value(other, scopes);
        if (!left.isValueNode() || left.getNodeType() != right.getNodeType()) {
            return false;
        }
        if (!left.isNumber() && !left.isTextual()) {
            return comparison == Comparison.EQUAL && left.equals(right);
        }
        int sign = left.isNumber() && (one instanceof Value.Call || other instanceof Value.Call)
                ? Double.compare(left.doubleValue() + 0.0, right.doubleValue() + 0.0)
                : isTime(left) && isTime(right)
                        ? Instant.parse(left.asText()).compareTo(Instant.parse(right.asText()))
                        : ReferenceOrder.ASCENDING.compare(left, right);
        return switch (comparison) {
            case EQUAL -> sign == 0;
            case LESS -> sign < 0;
            case AT_MOST -> sign <= 0;
            case GREATER -> sign > 0;
            case AT_LEAST -> sign >= 0;
        };
    }

    private static JsonNode value(Value value, List<JsonNode> scopes) {
        if (value instanceof Value.Literal literal) {
            return Scalars.seen(literal.scalar());
        }
        if (value instanceof Value.Path path) {
            JsonNode found = scopes.get(path.scope());
            for (Value.Step step : path.steps()) {
                found = step instanceof Value.Key name
                        ? found.path(name.name())
                        : found.path(((Value.Index) step).position());
            }
            return Scalars.seen(found);
        }
        Value.Call call = (Value.Call) value;
        List<JsonNode> arguments = call.arguments().stream()
                .map(argument -> value(argument, scopes))
                .toList();
        JsonNode first = arguments.get(0);
        if (arguments.stream().allMatch(JsonNode::isNumber)) {
            double result = calculate(
                    call.operation(),
                    first.doubleValue(),
                    arguments.get(arguments.size() - 1).doubleValue());
            return Double.isFinite(result) ? DoubleNode.valueOf(result) : NO_VALUE;
        }
        if (first.isContainerNode() && call.operation() == Operation.LENGTH) {
            return DoubleNode.valueOf(first.size());
        }
        return first.isTextual() ? ofText(call.operation(), first.textValue()) : NO_VALUE;
    }

    private static double calculate(Operation operation, double a, double b) {
        return switch (operation) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case REMAINDER -> a % b;
            case POW -> Math.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ABS -> Math.abs(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case ROUND -> Math.floor(a + 0.5);
            case SQRT -> Math.sqrt(a);
            case EXP -> Math.exp(a);
            case LN -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case LOWER, UPPER, TRIM, LENGTH -> Double.NaN;
        };
    }

    private static JsonNode ofText(Operation operation, String text) {
        return switch (operation) {
            case LOWER -> TextNode.valueOf(text.toLowerCase(Locale.ROOT));
            case UPPER -> TextNode.valueOf(text.toUpperCase(Locale.ROOT));
            case TRIM -> TextNode.valueOf(text.replaceAll("\\A[ \t\r\n]+|[ \t\r\n]+\\z", ""));
            case LENGTH -> DoubleNode.valueOf(text.codePointCount(0, text.length()));
            default -> NO_VALUE;
        };
    }

    /** Of the many ways to write a time, only those that {@link Awkward} can come to. */
    private static boolean isTime(JsonNode value) {
        return value.asText().matches("(?i)\\d{4}-\\d\\d-\\d\\dT[\\d:.]{12}Z");
    }

    private static boolean finds(String regex, JsonNode value) {
        return value.isTextual()
                && Pattern.compile(regex).matcher(value.textValue()).find();
    }

    private static String asRegex(String like) {
        String regex = Pattern.compile("(?s)\\\\?(.)").matcher(like).replaceAll(part -> switch (part.group()) {
            case "%" -> ".*";
            case "_" -> ".";
            default -> Matcher.quoteReplacement(Pattern.quote(part.group(1)));
        });
        return "(?s)\\A" + regex + "\\z";
    }
}
