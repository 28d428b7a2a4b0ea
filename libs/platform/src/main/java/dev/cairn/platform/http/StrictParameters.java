package dev.cairn.platform.http;

import dev.cairn.platform.errors.ErrorCode;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Refuses a parameter that is not of its type. Left alone, {@code purge=yes} would be false and a bad number a 404. */
@Provider
public final class StrictParameters implements ParamConverterProvider {
    @Override
    public <T> @Nullable ParamConverter<T> getConverter(Class<T> type, Type generic, Annotation[] annotations) {
        if (type == boolean.class) {
            // Quarkus passes "0" for any primitive that is absent.
            return converter("true or false", text -> text.equals("0") ? false : oneOf(List.of(true, false), text));
        } else if (type == Boolean.class) {
            return converter("true or false", text -> oneOf(List.of(true, false), text));
        } else if (type == Integer.class || type == int.class) {
            return converter("a whole number", Integer::valueOf);
        } else if (type == Long.class || type == long.class) {
            return converter("a whole number", Long::valueOf);
        } else if (type.isEnum()) {
            List<T> choices = List.of(type.getEnumConstants());
            return converter("one of " + choices.toString().toLowerCase(Locale.ROOT), text -> oneOf(choices, text));
        }
        return null;
    }

    private static Object oneOf(List<?> choices, String text) {
        return choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(IllegalArgumentException::new);
    }

    private static <T> ParamConverter<T> converter(String expected, Function<String, Object> parse) {
        return new ParamConverter<>() {
            @Override
            @SuppressWarnings("unchecked") // A primitive's class cannot cast its own boxed values.
            public T fromString(String text) {
                try {
                    return (T) parse.apply(text);
                } catch (IllegalArgumentException e) {
                    throw ErrorCode.MALFORMED.because("The parameter value '%s' should be %s.", text, expected);
                }
            }

            @Override
            public String toString(T value) {
                return String.valueOf(value);
            }
        };
    }
}
