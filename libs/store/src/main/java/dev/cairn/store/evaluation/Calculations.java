package dev.cairn.store.evaluation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.store.query.Operation;
import java.util.Locale;

/** The result of each {@link Operation}, which is missing where there is none. */
final class Calculations {
    private static final String BLANKS = " \t\r\n";

    private Calculations() {}

    /** An operation of one argument is given it twice. */
    static JsonNode apply(Operation operation, JsonNode first, JsonNode last) {
        if (first.isNumber() && last.isNumber()) {
            double result = ofNumbers(operation, first.doubleValue(), last.doubleValue());
            return Double.isFinite(result) ? DoubleNode.valueOf(result) : MissingNode.getInstance();
        } else if (first.isContainerNode() && operation == Operation.LENGTH) {
            return DoubleNode.valueOf(first.size());
        }
        return first.isTextual() ? ofText(operation, first.textValue()) : MissingNode.getInstance();
    }

    private static double ofNumbers(Operation operation, double a, double b) {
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
            case TRIM -> TextNode.valueOf(trimmed(text));
            case LENGTH -> DoubleNode.valueOf(text.codePointCount(0, text.length()));
            default -> MissingNode.getInstance();
        };
    }

    private static String trimmed(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && BLANKS.indexOf(text.charAt(start)) >= 0) {
            start++;
        }
        while (end > start && BLANKS.indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        return text.substring(start, end);
    }
}
