package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Draft;
import dev.cairn.json.schema.Place;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.schema.jsonschema.Deadline;
import dev.cairn.schema.jsonschema.JsonSchema;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How two definitions stand to each other.
 *
 * @param backward whether all that the old definition accepts fits the new one
 * @param forward the reverse
 */
public record Compatibility(Answer backward, Answer forward, List<Reason> reasons) {
    public enum Answer {
        YES,
        NO,
        UNKNOWN
    }

    public enum Direction {
        BACKWARD,
        FORWARD
    }

    /**
     * One finding.
     *
     * @param path a place in the metadata, with {@code *} for any item or field
     * @param example a document that one definition accepts and the other refuses; absent if none was found
     */
    public record Reason(
            Direction direction,
            Answer answer,
            String path,
            String message,
            @Nullable JsonNode example) {}

    static final Compatibility SAME = new Compatibility(Answer.YES, Answer.YES, List.of());

    static Compatibility unknown(String why) {
        return of(Stream.of(Direction.values())
                .map(direction -> new Reason(direction, Answer.UNKNOWN, "", why, null))
                .toList());
    }

    /** @param timeLimit for each direction */
    static Compatibility between(JsonSchema old, JsonSchema next, Duration timeLimit) {
        return of(Stream.concat(
                        reasons(Direction.BACKWARD, old, next, timeLimit),
                        reasons(Direction.FORWARD, next, old, timeLimit))
                .toList());
    }

    private static Compatibility of(List<Reason> reasons) {
        return new Compatibility(answer(Direction.BACKWARD, reasons), answer(Direction.FORWARD, reasons), reasons);
    }

    private static Answer answer(Direction direction, List<Reason> reasons) {
        return reasons.stream()
                .filter(reason -> reason.direction() == direction)
                .map(Reason::answer)
                .min(Comparator.naturalOrder())
                .orElse(Answer.YES);
    }

    private static Stream<Reason> reasons(Direction direction, JsonSchema from, JsonSchema to, Duration timeLimit) {
        List<Gap> gaps = gaps(from, to, timeLimit);
        Deadline deadline = Deadline.after(timeLimit);
        String subject = direction == Direction.BACKWARD ? "the new definition " : "the old definition ";
        Map<String, Reason> reasons = new LinkedHashMap<>();
        for (Gap gap : gaps) {
            Reason reason = isConfirmed(gap.witness(), from, to, deadline)
                    ? new Reason(direction, Answer.NO, gap.path(), subject + gap.message(), gap.witness())
                    : new Reason(direction, Answer.UNKNOWN, gap.path(), subject + gap.message(), null);
            reasons.merge(
                    gap.path() + " " + gap.message(),
                    reason,
                    (first, second) -> first.answer() == Answer.NO ? first : second);
        }
        return reasons.values().stream()
                .sorted(Comparator.comparing(Reason::answer))
                .limit(JsonSchema.MAX_VIOLATIONS);
    }

    private static List<Gap> gaps(JsonSchema from, JsonSchema to, Duration timeLimit) {
        List<Place> parts = Stream.of(from, to)
                .flatMap(schema -> schema.reachable().stream())
                .toList();
        if (parts.stream().anyMatch(Compatibility::isOpaque)) {
            return List.of(
                    new Gap("", "cannot be compared: dynamic references or a custom meta-schema are involved", null));
        }
        Prover prover =
                new Prover(Deadline.after(timeLimit), parts.stream().anyMatch(part -> part.draft() == Draft.V4));
        try {
            return prover.gaps(Shape.ANYTHING.and(from.root()), to.root());
        } catch (Refusal stopped) {
            return List.of(new Gap("", "cannot be compared. " + stopped.detail(), null));
        }
    }

    private static boolean isOpaque(Place part) {
        return !part.isStandard()
                || part.node().has("$dynamicRef")
                || part.node().has("$recursiveRef");
    }

    private static boolean isConfirmed(@Nullable JsonNode witness, JsonSchema from, JsonSchema to, Deadline deadline) {
        try {
            return witness != null
                    && JsonSchema.accepts(from.root(), witness, deadline)
                    && !JsonSchema.accepts(to.root(), witness, deadline);
        } catch (Refusal stopped) {
            return false;
        }
    }
}
