package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.schema.jsonschema.Deadline;
import dev.cairn.schema.jsonschema.ExactValues;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a few small values of a shape. Finding none proves nothing. */
final class Samples {
    private static final int MAX_DEPTH = 8;
    private static final int MAX_ITEMS = 200;
    private static final int MAX_LENGTH = 10_000;
    private static final int MAX_PARTS = 200_000;
    private static final List<String> STRINGS = List.of(
            "a",
            "",
            "b",
            "A",
            "0",
            "a b",
            "2026-01-31",
            "2026-01-31T12:00:00Z",
            "12:00:00Z",
            "PT1H",
            "name@example.org",
            "https://example.org/a",
            "192.0.2.1",
            "2001:db8::1",
            "123e4567-e89b-42d3-a456-426614174000",
            "/a");
    private static final List<BigDecimal> OFFSETS = Stream.of(
                    "0", "1", "-1", "0.5", "-0.5", "2", "-2", "0.001", "-0.001")
            .map(BigDecimal::new)
            .toList();

    private final Deadline deadline;
    private int depth;
    private int parts;

    Samples(Deadline deadline) {
        this.deadline = deadline;
    }

    Stream<JsonNode> of(Shape shape) {
        return shape.listed()
                .map(List::stream)
                .orElseGet(() -> guesses(shape))
                .filter(value -> shape.accepts(value, deadline));
    }

    Optional<ArrayNode> array(Shape shape, long size) {
        ArrayNode array = Json.array();
        for (int position = 0; position < size; position++) {
            Optional<JsonNode> item = size > MAX_ITEMS
                    ? Optional.empty()
                    : part(
                            shape.item(position),
                            shape.values("uniqueItems").anyMatch(JsonNode::asBoolean) ? position : 0);
            if (item.isEmpty()) {
                return Optional.empty();
            }
            array.add(item.get());
        }
        return Optional.of(array);
    }

    /** The required fields, and then others until there are as many as asked for. */
    Optional<ObjectNode> object(Shape shape, long size) {
        ObjectNode object = Json.object();
        for (String name : shape.required()) {
            Optional<JsonNode> value = part(shape.field(name, deadline), 0);
            if (value.isEmpty()) {
                return Optional.empty();
            }
            object.set(name, value.get());
        }
        long wanted = Math.max(size, shape.atLeast("minProperties"));
        Iterator<String> names = Stream.concat(
                        shape.fieldNames().stream(),
                        IntStream.range(0, MAX_ITEMS).mapToObj(number -> "field" + number))
                .iterator();
        while (object.size() < wanted && names.hasNext()) {
            String name = names.next();
            part(shape.field(name, deadline), 0).ifPresent(value -> object.set(name, value));
        }
        return Optional.of(object);
    }

    /** Around zero, the shape's own limits and the further ones given. */
    static Stream<JsonNode> numbers(Shape shape, List<Bound> further) {
        List<BigDecimal> limits = Stream.concat(
                        further.stream(), shape.schemas().stream().flatMap(Bound::of))
                .map(Bound::value)
                .toList();
        Stream<BigDecimal> between = limits.stream()
                .flatMap(one -> limits.stream().map(other -> one.add(other).divide(BigDecimal.valueOf(2))));
        BigDecimal step =
                shape.values("multipleOf").map(JsonNode::decimalValue).reduce(BigDecimal.ONE, BigDecimal::multiply);
        return Stream.concat(Stream.concat(limits.stream(), Stream.of(BigDecimal.ZERO)), between)
                .flatMap(near -> OFFSETS.stream()
                        .flatMap(offset -> Stream.of(
                                near.add(offset),
                                near.divideToIntegralValue(step).add(offset).multiply(step))))
                .distinct()
                .flatMap(Shape::spellings);
    }

    static Stream<JsonNode> stringsOfLength(long length) {
        return length > MAX_LENGTH
                ? Stream.empty()
                : Stream.of("a", "A", "0").map(letter -> TextNode.valueOf(letter.repeat((int) length)));
    }

    private Stream<JsonNode> guesses(Shape shape) {
        Stream<JsonNode> offered = shape.schemas().stream()
                .flatMap(schema -> schema.node().path("examples").valueStream());
        Stream<JsonNode> ofBranches = shape.schemas().stream()
                .flatMap(schema -> Stream.of(schema.subschemas("anyOf"), schema.subschemas("oneOf")))
                .filter(branches -> !branches.isEmpty() && branches.stream().noneMatch(shape.schemas()::contains))
                .limit(1)
                .flatMap(List::stream)
                .flatMap(branch -> part(shape.and(branch), 0).stream());
        return Stream.concat(
                Stream.concat(offered, shape.kinds().stream().flatMap(kind -> ofKind(shape.only(kind), kind))),
                ofBranches);
    }

    private Stream<JsonNode> ofKind(Shape shape, Kind kind) {
        return switch (kind) {
            case NULL -> Stream.of(NullNode.getInstance());
            case BOOLEAN -> Stream.of(BooleanNode.TRUE, BooleanNode.FALSE);
            case INTEGER, WHOLE_DECIMAL, FRACTION ->
                numbers(shape, List.of()).filter(number -> Kind.of(number) == kind);
            case STRING ->
                Stream.concat(
                        Stream.concat(
                                        shape.values("pattern")
                                                .map(JsonNode::asText)
                                                .flatMap(PatternSamples::of),
                                        STRINGS.stream())
                                .map(TextNode::valueOf),
                        stringsOfLength(shape.atLeast("minLength")));
            case ARRAY ->
                Stream.of(0, 1)
                        .flatMap(more -> array(shape, Math.min(shape.atLeast("minItems"), MAX_ITEMS) + more).stream());
            case OBJECT -> Stream.of(0, shape.required().size() + 1).flatMap(size -> object(shape, size).stream());
        };
    }

    private Optional<JsonNode> part(Shape shape, int skipped) {
        if (depth >= MAX_DEPTH || ++parts > MAX_PARTS || deadline.hasPassed()) {
            return Optional.empty();
        }
        depth++;
        try {
            Set<String> seen = new HashSet<>();
            return of(shape)
                    .filter(value -> skipped == 0 || seen.add(ExactValues.canonical(value)))
                    .skip(skipped)
                    .findFirst();
        } finally {
            depth--;
        }
    }
}
