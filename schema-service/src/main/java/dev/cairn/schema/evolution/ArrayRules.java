package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Place;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class ArrayRules extends Rules {
    ArrayRules(Prover prover, Shape have, Place want) {
        super(prover, have, want);
    }

    List<Gap> gaps() {
        int tuple = Stream.concat(have.schemas().stream(), Stream.of(want))
                .mapToInt(schema -> Members.tuple(schema).size())
                .max()
                .orElse(0);
        long closedAt = IntStream.rangeClosed(0, tuple)
                .filter(position -> have.item(position).kinds().isEmpty())
                .asLongStream()
                .findFirst()
                .orElse(Long.MAX_VALUE);
        long most = Math.min(closedAt, have.atMost("maxItems"));
        sizes(
                "Items",
                "items",
                have.atLeast("minItems"),
                most,
                size -> prover.samples.array(have, size).map(JsonNode.class::cast).stream());
        // The position after the longest tuple stands for all later ones.
        for (int position = 0; position <= tuple && position < most; position++) {
            item(position, position < tuple ? Integer.toString(position) : "*");
        }
        if (want.keyword("uniqueItems").asBoolean()
                && most > 1
                && have.values("uniqueItems").noneMatch(JsonNode::asBoolean)) {
            gap(
                    "does not allow repeats",
                    prover.samples.array(have, Math.max(2, have.atLeast("minItems"))).stream()
                            .map(array -> {
                                array.set(1, array.get(0));
                                return array;
                            }));
        }
        if (newlyWants("contains", "minContains", "maxContains")) {
            gap("has another \"contains\"");
        }
        return gaps;
    }

    private void item(int position, String key) {
        Members.ofItem(want, position, Members.Reading.AS_WANTED)
                .ifPresent(wanted -> prover.gapsInside(have.item(position), wanted)
                        .forEach(gap -> gaps.add(gap.under(
                                key,
                                value -> prover.samples
                                        .array(have, Math.max(position + 1L, have.atLeast("minItems")))
                                        .map(array -> {
                                            array.set(position, value);
                                            return array;
                                        })))));
    }
}
