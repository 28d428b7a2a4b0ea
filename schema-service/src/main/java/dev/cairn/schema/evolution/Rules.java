package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/** One family of the wanted schema's keywords, put to a shape of a single kind. */
abstract class Rules {
    final Prover prover;
    final Shape have;
    final Place want;
    final List<Gap> gaps = new ArrayList<>();

    Rules(Prover prover, Shape have, Place want) {
        this.prover = prover;
        this.have = have;
        this.want = want;
    }

    final boolean wants(String keyword) {
        return !want.keyword(keyword).isMissingNode();
    }

    /** The first keyword is there, and the shape does not have the same words for it and its companions. */
    final boolean newlyWants(String... keywords) {
        return wants(keywords[0])
                && have.schemas().stream().noneMatch(known -> prover.sameness.holdsFor(List.of(keywords), known, want));
    }

    final void gap(String message, Stream<JsonNode> candidates) {
        gaps.add(prover.gap(have, want, message, candidates));
    }

    final void gap(String message) {
        gap(message, prover.samples.of(have));
    }

    /**
     * @param least the size below which the shape has no value
     * @param ofSize gives values of exactly a size
     */
    final void sizes(String measure, String unit, long least, long most, LongFunction<Stream<JsonNode>> ofSize) {
        Shape wanted = new Shape(Set.of(want), have.kinds());
        long wantedLeast = wanted.atLeast("min" + measure);
        long wantedMost = wanted.atMost("max" + measure);
        if (least < wantedLeast) {
            gap(
                    "needs at least " + wantedLeast + " " + unit,
                    Stream.of(least, wantedLeast - 1).flatMap(ofSize::apply));
        }
        if (most > wantedMost) {
            gap("allows at most " + wantedMost + " " + unit, ofSize.apply(Math.max(least, wantedMost + 1)));
        }
    }
}
