package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.schema.Place;
import dev.cairn.schema.jsonschema.JsonSchema;
import dev.cairn.schema.jsonschema.Messages;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The keywords that apply to a value of any kind. */
final class LogicRules extends Rules {
    LogicRules(Prover prover, Shape have, Place want) {
        super(prover, have, want);
    }

    List<Gap> gaps() {
        for (String keyword : List.of("const", "enum")) {
            if (newlyWants(keyword) && !isBooleanOrNullAndAccepted()) {
                gap("allows only " + Messages.show(want.keyword(keyword)));
            }
        }
        if (newlyWants("anyOf")) {
            alternatives(want.subschemas("anyOf"), false);
        }
        if (newlyWants("oneOf")) {
            alternatives(want.subschemas("oneOf"), true);
        }
        if (newlyWants("not") && !prover.excludes(have, want.child("not"))) {
            gap("rules values out with \"not\"", prover.samples.of(have.and(want.child("not"))));
        }
        if (newlyWants("if", "then", "else")) {
            condition(want.child("if"));
        }
        return gaps;
    }

    private boolean isBooleanOrNullAndAccepted() {
        return Set.of(Kind.NULL, Kind.BOOLEAN).containsAll(have.kinds())
                && prover.samples.of(have).allMatch(value -> JsonSchema.accepts(want, value, prover.deadline));
    }

    private void alternatives(List<Place> branches, boolean exactlyOne) {
        List<Place> possible = branches.stream()
                .filter(branch -> !prover.excludes(have, branch))
                .toList();
        if (possible.size() == 1) {
            gaps.addAll(prover.gaps(have, possible.get(0)));
        } else if (possible.stream()
                .noneMatch(branch -> prover.gaps(have, branch).isEmpty())) {
            Stream<JsonNode> nearMisses = possible.stream()
                    .flatMap(branch -> prover.gaps(have, branch).stream())
                    .map(Gap::witness)
                    .filter(Objects::nonNull);
            gap(
                    "has no alternative that takes all of these values",
                    Stream.concat(nearMisses, prover.samples.of(have)));
        } else if (exactlyOne) {
            gap(
                    "has alternatives in \"oneOf\" that may overlap",
                    possible.stream().flatMap(branch -> prover.samples.of(have.and(branch))));
        }
    }

    private void condition(Place test) {
        if (!prover.excludes(have, test)) {
            want.subschema("then").ifPresent(then -> gaps.addAll(prover.gaps(have.and(test), then)));
        }
        want.subschema("else")
                .filter(otherwise -> !prover.gaps(have, test).isEmpty())
                .ifPresent(otherwise -> gaps.addAll(prover.gaps(have, otherwise)));
    }
}
