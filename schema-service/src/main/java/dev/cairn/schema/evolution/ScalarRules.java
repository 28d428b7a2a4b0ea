package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Place;
import dev.cairn.schema.jsonschema.ExactValues;
import dev.cairn.schema.jsonschema.Messages;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;

/** Limits on numbers and strings. Patterns and formats are proved only by being the same. */
final class ScalarRules extends Rules {
    ScalarRules(Prover prover, Shape have, Place want) {
        super(prover, have, want);
    }

    List<Gap> aboutNumbers() {
        boolean whole = !have.kinds().contains(Kind.FRACTION);
        List<Bound> known = have.schemas().stream()
                .flatMap(Bound::of)
                .map(bound -> whole ? bound.amongIntegers() : bound)
                .toList();
        Bound.of(want)
                .filter(wanted -> known.stream().noneMatch(bound -> bound.implies(wanted)))
                .forEach(wanted -> gap(
                        "needs " + wanted.describe(),
                        Samples.numbers(have, List.of(wanted))
                                .filter(number -> !wanted.admits(number.decimalValue()))));
        if (wants("multipleOf")) {
            BigDecimal divisor = want.keyword("multipleOf").decimalValue();
            if (Stream.concat(
                            have.values("multipleOf").map(JsonNode::decimalValue),
                            whole ? Stream.of(BigDecimal.ONE) : Stream.empty())
                    .noneMatch(step -> ExactValues.isMultiple(step, divisor))) {
                gap(
                        "needs a multiple of " + divisor,
                        Samples.numbers(have, List.of())
                                .filter(number -> !ExactValues.isMultiple(number.decimalValue(), divisor)));
            }
        }
        return gaps;
    }

    List<Gap> aboutStrings() {
        sizes("Length", "characters", have.atLeast("minLength"), have.atMost("maxLength"), Samples::stringsOfLength);
        if (wants("pattern") && have.values("pattern").noneMatch(want.keyword("pattern")::equals)) {
            gap("needs text that matches " + Messages.show(want.keyword("pattern")));
        }
        if (newlyWants("format")) {
            gap("needs the format " + Messages.show(want.keyword("format")));
        }
        return gaps;
    }
}
