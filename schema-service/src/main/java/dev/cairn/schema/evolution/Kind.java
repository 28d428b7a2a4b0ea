package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Draft;
import dev.cairn.json.schema.Place;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The classes of value that {@code type} can tell apart. */
enum Kind {
    NULL("null"),
    BOOLEAN("a boolean"),
    INTEGER("an integer"),
    /** An integer to every draft but the fourth. */
    WHOLE_DECIMAL("a number such as 1.0"),
    FRACTION("a number with a fraction"),
    STRING("a string"),
    ARRAY("an array"),
    OBJECT("an object");

    final String description;

    Kind(String description) {
        this.description = description;
    }

    static Kind of(JsonNode value) {
        if (value.isNumber()) {
            return value.isIntegralNumber() ? INTEGER : value.canConvertToExactIntegral() ? WHOLE_DECIMAL : FRACTION;
        }
        return valueOf(value.getNodeType().name());
    }

    static Set<Kind> allowedBy(Place schema) {
        JsonNode type = schema.keyword("type");
        if (type.isMissingNode()) {
            return schema.node().asBoolean(true) ? EnumSet.allOf(Kind.class) : EnumSet.noneOf(Kind.class);
        }
        return (type.isArray() ? type.valueStream() : Stream.of(type))
                .flatMap(name -> named(name.asText(), schema.draft()))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Kind.class)));
    }

    private static Stream<Kind> named(String type, Draft draft) {
        return switch (type) {
            case "number" -> Stream.of(INTEGER, WHOLE_DECIMAL, FRACTION);
            case "integer" -> draft == Draft.V4 ? Stream.of(INTEGER) : Stream.of(INTEGER, WHOLE_DECIMAL);
            default -> Stream.of(valueOf(type.toUpperCase(Locale.ROOT)));
        };
    }
}
