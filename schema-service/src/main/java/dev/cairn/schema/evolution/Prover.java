package dev.cairn.schema.evolution;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Place;
import dev.cairn.schema.jsonschema.Deadline;
import dev.cairn.schema.jsonschema.ExactValues;
import dev.cairn.schema.jsonschema.JsonSchema;
import dev.cairn.schema.jsonschema.Messages;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Tries to prove that every value of a shape satisfies a schema. No gaps means that it does. */
final class Prover {
    private record Goal(Shape have, Place want) {}

    private static final int MAX_DEPTH = 60;
    private static final int MAX_GOALS = 100_000;
    private static final int MAX_GAPS = 100;

    final Deadline deadline;
    final Samples samples;
    final Sameness sameness = new Sameness();

    private final boolean spellingMatters;
    private final Map<Goal, List<Gap>> failed = new HashMap<>();
    private final Set<Goal> assumed = new HashSet<>();
    private final Deque<Goal> assumedInOrder = new ArrayDeque<>();
    private int depth;
    private int goals;

    /** @param spellingMatters draft 4 is involved, to which 1.0 is not an integer */
    Prover(Deadline deadline, boolean spellingMatters) {
        this.deadline = deadline;
        this.samples = new Samples(deadline);
        this.spellingMatters = spellingMatters;
    }

    /**
     * For a field or an item. Values are finite, so a recursive schema may assume of its parts what is being proved of
     * the whole. If the proof fails, whatever rested on that assumption is forgotten.
     */
    List<Gap> gapsInside(Shape have, Place want) {
        Goal goal = new Goal(have, want);
        if (failed.containsKey(goal) || !assumed.add(goal)) {
            return failed.getOrDefault(goal, List.of());
        }
        int earlier = assumedInOrder.size();
        assumedInOrder.addLast(goal);
        List<Gap> gaps = gaps(have, want);
        if (!gaps.isEmpty()) {
            while (assumedInOrder.size() > earlier) {
                assumed.remove(assumedInOrder.removeLast());
            }
            failed.put(goal, gaps);
        }
        return gaps;
    }

    List<Gap> gaps(Shape have, Place want) {
        if (have.kinds().isEmpty() || have.schemas().stream().anyMatch(known -> sameness.holds(known, want))) {
            return List.of();
        }
        if (depth >= MAX_DEPTH || ++goals > MAX_GOALS || deadline.hasPassed()) {
            return List.of(new Gap("", "is too involved to compare any further", null));
        }
        depth++;
        try {
            List<Gap> gaps =
                    allValues(have).map(values -> refusedAmong(values, want)).orElseGet(() -> byKeywords(have, want));
            return gaps.isEmpty()
                    ? gaps
                    : byCases(have, want).orElse(gaps).stream()
                            .distinct()
                            .limit(MAX_GAPS)
                            .toList();
        } finally {
            depth--;
        }
    }

    /** A gap whose witness is the first candidate that the shape has and the schema refuses. */
    Gap gap(Shape have, Place want, String message, Stream<JsonNode> candidates) {
        return new Gap(
                "",
                message,
                candidates
                        .filter(value -> have.accepts(value, deadline) && !JsonSchema.accepts(want, value, deadline))
                        .findFirst()
                        .orElse(null));
    }

    /** True only if no value of the shape can satisfy the schema. */
    boolean excludes(Shape have, Place other) {
        Shape both = have.and(other);
        return isEmpty(both)
                || (both.kinds().equals(Set.of(Kind.OBJECT))
                        && both.required().stream().anyMatch(name -> isEmpty(both.field(name, deadline))));
    }

    private boolean isEmpty(Shape shape) {
        return shape.kinds().isEmpty() || allValues(shape).filter(List::isEmpty).isPresent();
    }

    private Optional<List<JsonNode>> allValues(Shape shape) {
        return shape.listed()
                .filter(values -> !spellingMatters || values.stream().noneMatch(JsonNode::isContainerNode))
                .map(values -> values.stream()
                        .filter(value -> shape.accepts(value, deadline))
                        .toList());
    }

    private List<Gap> refusedAmong(List<JsonNode> values, Place want) {
        Set<String> reported = new HashSet<>();
        return values.stream()
                .filter(value ->
                        !JsonSchema.accepts(want, value, deadline) && reported.add(ExactValues.canonical(value)))
                .map(value -> new Gap("", "does not allow " + Messages.show(value), value))
                .toList();
    }

    /** Splits the shape on an {@code anyOf} or {@code oneOf} of which no branch is yet known to hold. */
    private Optional<List<Gap>> byCases(Shape have, Place want) {
        return have.schemas().stream()
                .flatMap(known -> Stream.of(known.subschemas("anyOf"), known.subschemas("oneOf")))
                .filter(branches -> !branches.isEmpty() && branches.stream().noneMatch(have.schemas()::contains))
                .findFirst()
                .map(branches -> branches.stream()
                        .flatMap(branch -> gaps(have.and(branch), want).stream())
                        .toList());
    }

    private List<Gap> byKeywords(Shape have, Place want) {
        List<Gap> gaps = new ArrayList<>();
        Set<Kind> allowed = Kind.allowedBy(want);
        List<Kind> lost =
                have.kinds().stream().filter(kind -> !allowed.contains(kind)).toList();
        if (!lost.isEmpty()) {
            String message = allowed.isEmpty()
                    ? "does not allow it"
                    : lost.size() > 3
                            ? "allows only the type " + Messages.show(want.keyword("type"))
                            : "does not allow "
                                    + lost.stream()
                                            .map(kind -> kind.description)
                                            .collect(joining(" or "));
            gaps.add(gap(have, want, message, lost.stream().flatMap(kind -> samples.of(have.only(kind)))));
        }
        want.referenced().ifPresent(target -> gaps.addAll(gaps(have, target)));
        want.subschemas("allOf").forEach(part -> gaps.addAll(gaps(have, part)));
        Set<String> said = new HashSet<>();
        for (Kind kind : have.kinds()) {
            if (allowed.contains(kind)) {
                Shape ofKind = have.only(kind);
                Stream.concat(
                                aboutKind(kind, ofKind, want).stream(),
                                new LogicRules(this, ofKind, want).gaps().stream())
                        .filter(gap -> said.add(gap.path() + gap.message() + (gap.witness() == null)))
                        .forEach(gaps::add);
            }
        }
        return gaps;
    }

    private List<Gap> aboutKind(Kind kind, Shape have, Place want) {
        return switch (kind) {
            case NULL, BOOLEAN -> List.of();
            case INTEGER, WHOLE_DECIMAL, FRACTION -> new ScalarRules(this, have, want).aboutNumbers();
            case STRING -> new ScalarRules(this, have, want).aboutStrings();
            case ARRAY -> new ArrayRules(this, have, want).gaps();
            case OBJECT -> new ObjectRules(this, have, want).gaps();
        };
    }
}
