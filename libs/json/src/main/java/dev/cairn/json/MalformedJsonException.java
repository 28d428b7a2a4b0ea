package dev.cairn.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.exc.StreamReadException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidNullException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text that is not JSON, or not of the expected shape, explained without a word about Java or Jackson. */
public final class MalformedJsonException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final String TOO_DEEP = "the value is nested too deeply";
    private static final Pattern NON_NUMBER = Pattern.compile("Non-standard token '([^']+)'");
    private static final Pattern PARSER_ADVICE =
            Pattern.compile("(?s)(: enable `|, from `| \\(not recognized as| \\((for|start marker|bound as)).*");

    private final String path;
    private final String reason;

    public MalformedJsonException(String path, String reason) {
        super(path.isEmpty() ? reason : path + ": " + reason);
        this.path = path;
        this.reason = reason;
    }

    /** A JSON Pointer to the fault; empty for the text as a whole. */
    public String path() {
        return path;
    }

    public String reason() {
        return reason;
    }

    /** The text may be sound, but is past what the parser takes. */
    public boolean isTooDeep() {
        return reason.startsWith(TOO_DEEP);
    }

    public static MalformedJsonException explain(JsonProcessingException failure) {
        if (failure instanceof JsonMappingException mapping) {
            if (failure.getCause() instanceof StreamReadException syntax) {
                return explain(syntax);
            }
            return new MalformedJsonException(pathOf(mapping), shapeFault(mapping));
        }
        String path = failure.getProcessor() instanceof JsonParser parser
                ? parser.getParsingContext().pathAsPointer().toString()
                : "";
        return new MalformedJsonException(path, syntaxFault(failure) + position(failure.getLocation()));
    }

    private static String syntaxFault(JsonProcessingException failure) {
        String message = String.valueOf(failure.getOriginalMessage());
        Matcher nonNumber = NON_NUMBER.matcher(message);
        if (nonNumber.find()) {
            return nonNumber.group(1) + " is not a JSON number; write null or a string instead";
        } else if (message.startsWith("Unexpected end-of-input")) {
            return "the text ends before the JSON value does";
        } else if (failure instanceof InputCoercionException) {
            return "the number is out of range";
        } else if (failure instanceof StreamConstraintsException && message.contains("nesting depth")) {
            return TOO_DEEP;
        } else if (message.startsWith("Duplicate field")) {
            return message.replaceFirst("Duplicate field", "duplicate key");
        }
        return PARSER_ADVICE.matcher(message).replaceFirst("");
    }

    private static String shapeFault(JsonMappingException failure) {
        String message = String.valueOf(failure.getOriginalMessage());
        if (failure.getCause() instanceof StreamConstraintsException limit) {
            return syntaxFault(limit);
        } else if (failure instanceof UnrecognizedPropertyException unknown) {
            return "unknown field '" + unknown.getPropertyName() + "'; the fields are "
                    + unknown.getKnownPropertyIds().stream()
                            .map(String::valueOf)
                            .sorted()
                            .collect(joining(", "));
        } else if (failure instanceof InvalidNullException || message.startsWith("Missing required")) {
            return "a value is required";
        } else if (failure instanceof ValueInstantiationException && failure.getCause() != null) {
            return String.valueOf(failure.getCause().getMessage());
        } else if (message.startsWith("Trailing token")) {
            return "more text follows the JSON value" + position(failure.getLocation());
        } else if (message.startsWith("No content")) {
            return "expected JSON, found nothing";
        } else if (failure instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null) {
            return "expected " + describe(mismatch.getTargetType());
        }
        return message;
    }

    private static String describe(Class<?> type) {
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
                    .collect(joining(", ", "one of ", ""));
        } else if (type == boolean.class || type == Boolean.class) {
            return "true or false";
        } else if (type.isPrimitive() || Number.class.isAssignableFrom(type)) {
            return "a whole number";
        } else if (Collection.class.isAssignableFrom(type)) {
            return "an array";
        }
        return type == String.class ? "a string" : "an object";
    }

    private static String pathOf(JsonMappingException failure) {
        JsonPointer path = JsonPointer.empty();
        for (JsonMappingException.Reference step : failure.getPath()) {
            path = step.getFieldName() == null
                    ? path.appendIndex(Math.max(step.getIndex(), 0))
                    : path.appendProperty(step.getFieldName());
        }
        return path.toString();
    }

    private static String position(@Nullable JsonLocation location) {
        return location == null || location.getLineNr() < 1
                ? ""
                : " (line " + location.getLineNr() + ", column " + location.getColumnNr() + ")";
    }
}
