package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.cairn.json.schema.Place;
import dev.cairn.schema.jsonschema.Deadline;
import dev.cairn.schema.jsonschema.JsonSchema;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is known of a value: it satisfies every one of these schemas, and is of one of these kinds. Overlooking a keyword
 * here can only lose a proof, never make a false one.
 */
record Shape(Set<Place> schemas, Set<Kind> kinds) {
    static final Shape ANYTHING = new Shape(Set.of(), EnumSet.allOf(Kind.class));

    static Shape of(Stream<Place> schemas) {
        Shape shape = ANYTHING;
        for (Place schema : schemas.toList()) {
            shape = shape.and(schema);
        }
        return shape;
    }

    /** Takes in what the schema refers to, and its {@code allOf}. */
    Shape and(Place schema) {
        Set<Place> all = new LinkedHashSet<>(schemas);
        Set<Kind> remaining = EnumSet.noneOf(Kind.class);
        remaining.addAll(kinds);
        Deque<Place> waiting = new ArrayDeque<>(List.of(schema));
        while (!waiting.isEmpty()) {
            Place next = waiting.removeFirst();
            if (all.add(next)) {
                remaining.retainAll(Kind.allowedBy(next));
                next.referenced().ifPresent(waiting::add);
                waiting.addAll(next.subschemas("allOf"));
            }
        }
        return new Shape(all, remaining);
    }

    Shape only(Kind kind) {
        return new Shape(schemas, kinds.contains(kind) ? Set.of(kind) : Set.of());
    }

    Stream<JsonNode> values(String keyword) {
        return schemas.stream().map(schema -> schema.keyword(keyword)).filter(value -> !value.isMissingNode());
    }

    long atLeast(String keyword) {
        return values(keyword).mapToLong(Shape::count).max().orElse(0);
    }

    long atMost(String keyword) {
        return values(keyword).mapToLong(Shape::count).min().orElse(Long.MAX_VALUE);
    }

    Set<String> required() {
        return values("required")
                .flatMap(JsonNode::valueStream)
                .map(JsonNode::asText)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    Set<String> fieldNames() {
        return values("properties")
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    Shape field(String name, Deadline deadline) {
        return of(schemas.stream()
                .flatMap(schema -> Members.ofField(schema, name, Members.Reading.AS_KNOWN, deadline).stream()));
    }

    Shape item(int position) {
        return of(schemas.stream()
                .flatMap(schema -> Members.ofItem(schema, position, Members.Reading.AS_KNOWN).stream()));
    }

    /** The values that a {@code const} or {@code enum} lists, if one does; whole numbers in both spellings. */
    Optional<List<JsonNode>> listed() {
        return values("const")
                .map(List::of)
                .findFirst()
                .or(() -> values("enum")
                        .findFirst()
                        .map(values -> values.valueStream().toList()))
                .or(() -> Set.of(Kind.NULL, Kind.BOOLEAN).containsAll(kinds)
                        ? Optional.of(List.of(NullNode.getInstance(), BooleanNode.TRUE, BooleanNode.FALSE))
                        : Optional.empty())
                .map(values -> values.stream()
                        .flatMap(value -> value.isNumber() ? spellings(value.decimalValue()) : Stream.of(value))
                        .toList());
    }

    boolean accepts(JsonNode value, Deadline deadline) {
        return kinds.contains(Kind.of(value))
                && schemas.stream().allMatch(schema -> JsonSchema.accepts(schema, value, deadline));
    }

    static Stream<JsonNode> spellings(BigDecimal number) {
        BigDecimal plain = number.stripTrailingZeros();
        return plain.scale() > 0
                ? Stream.of(DecimalNode.valueOf(plain))
                : Stream.of(BigIntegerNode.valueOf(plain.toBigInteger()), DecimalNode.valueOf(plain.setScale(1)));
    }

    private static long count(JsonNode limit) {
        return limit.canConvertToLong() ? limit.longValue() : Long.MAX_VALUE;
    }
}
