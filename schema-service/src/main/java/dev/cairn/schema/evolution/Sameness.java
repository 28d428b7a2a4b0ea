package dev.cairn.schema.evolution;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Place;
import dev.cairn.schema.jsonschema.ExactValues;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Whether two schemas say the same in the same words, once references are followed and annotations left out. */
final class Sameness {
    private record Pair(Place left, Place right) {}

    private static final List<String> PLAIN = List.of(
            "type",
            "enum",
            "const",
            "minimum",
            "maximum",
            "exclusiveMinimum",
            "exclusiveMaximum",
            "multipleOf",
            "minLength",
            "maxLength",
            "pattern",
            "format",
            "minItems",
            "maxItems",
            "uniqueItems",
            "minContains",
            "maxContains",
            "minProperties",
            "maxProperties",
            "required",
            "dependentRequired");
    private static final List<String> BY_NAME =
            List.of("properties", "patternProperties", "dependencies", "dependentSchemas");
    private static final List<String> DIRECT = List.of(
            "allOf",
            "anyOf",
            "oneOf",
            "not",
            "if",
            "then",
            "else",
            "items",
            "prefixItems",
            "additionalItems",
            "contains",
            "unevaluatedItems",
            "additionalProperties",
            "unevaluatedProperties",
            "propertyNames");
    private static final List<String> ALL =
            Stream.of(PLAIN, BY_NAME, DIRECT).flatMap(List::stream).toList();

    private final Set<Pair> same = new HashSet<>();
    private final Set<Pair> different = new HashSet<>();

    boolean holds(Place left, Place right) {
        Pair pair = new Pair(left, right);
        if (different.contains(pair) || !allHold(List.of(pair))) {
            different.add(pair);
            return false;
        }
        return true;
    }

    boolean holdsFor(List<String> keywords, Place left, Place right) {
        List<Pair> parts = new ArrayList<>();
        return left.draft() == right.draft()
                && keywords.stream().allMatch(keyword -> agree(keyword, left, right, parts))
                && allHold(parts);
    }

    private boolean allHold(List<Pair> pairs) {
        Set<Pair> met = new HashSet<>();
        Deque<Pair> waiting = new ArrayDeque<>(pairs);
        while (!waiting.isEmpty()) {
            Pair pair = waiting.removeFirst();
            if (!same.contains(pair) && met.add(pair) && !agree(pair.left(), pair.right(), waiting)) {
                return false;
            }
        }
        same.addAll(met);
        return true;
    }

    private static boolean agree(Place left, Place right, Collection<Pair> parts) {
        if (!left.node().isObject() || !right.node().isObject()) {
            return left.node().equals(right.node());
        }
        Optional<Place> leftTarget = left.referenced();
        Optional<Place> rightTarget = right.referenced();
        leftTarget.ifPresent(target -> rightTarget.ifPresent(other -> parts.add(new Pair(target, other))));
        return left.draft() == right.draft()
                && leftTarget.isPresent() == rightTarget.isPresent()
                && ALL.stream().allMatch(keyword -> agree(keyword, left, right, parts));
    }

    private static boolean agree(String keyword, Place left, Place right, Collection<Pair> parts) {
        JsonNode mine = left.keyword(keyword);
        JsonNode theirs = right.keyword(keyword);
        if (mine.isMissingNode() || theirs.isMissingNode()) {
            return mine.isMissingNode() && theirs.isMissingNode();
        } else if (PLAIN.contains(keyword)) {
            return ExactValues.canonical(mine).equals(ExactValues.canonical(theirs));
        } else if (!BY_NAME.contains(keyword) && !mine.isArray() && !theirs.isArray()) {
            return parts.add(new Pair(left.child(keyword), right.child(keyword)));
        }
        Set<String> keys = keys(mine);
        keys.forEach(key -> parts.add(
                new Pair(left.child(keyword).child(key), right.child(keyword).child(key))));
        return mine.getNodeType() == theirs.getNodeType() && keys.equals(keys(theirs));
    }

    private static Set<String> keys(JsonNode container) {
        return container.isArray()
                ? IntStream.range(0, container.size())
                        .mapToObj(Integer::toString)
                        .collect(toSet())
                : container.propertyStream().map(Map.Entry::getKey).collect(toSet());
    }
}
