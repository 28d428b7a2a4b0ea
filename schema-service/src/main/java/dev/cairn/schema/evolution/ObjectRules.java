package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.schema.Place;
import dev.cairn.json.schema.Pointers;
import dev.cairn.schema.jsonschema.JsonSchema;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

final class ObjectRules extends Rules {
    private static final List<String> UNLISTED_NAMES = List.of("other", "x", "a", "A", "0", "_");

    ObjectRules(Prover prover, Shape have, Place want) {
        super(prover, have, want);
    }

    List<Gap> gaps() {
        Set<String> required = have.required();
        want.keyword("required")
                .valueStream()
                .map(JsonNode::asText)
                .filter(name -> !required.contains(name))
                .forEach(name -> gaps.add(new Gap(
                        Pointers.step(name),
                        "requires this field",
                        prover.samples
                                .of(have)
                                .filter(object -> !object.has(name))
                                .findFirst()
                                .orElse(null))));
        sizes(
                "Properties",
                "fields",
                Math.max(required.size(), have.atLeast("minProperties")),
                have.atMost("maxProperties"),
                size -> prover.samples.object(have, size).map(JsonNode.class::cast).stream());
        Set<String> named = new LinkedHashSet<>(have.fieldNames());
        want.keyword("properties").fieldNames().forEachRemaining(named::add);
        for (String name : named) {
            Members.ofField(want, name, Members.Reading.AS_WANTED, prover.deadline)
                    .forEach(wanted -> field(name, have.field(name, prover.deadline), wanted, List.of(name)));
        }
        otherFields(named);
        if (newlyWants("propertyNames")) {
            gap("has another \"propertyNames\"");
        }
        Stream.of("dependencies", "dependentRequired", "dependentSchemas")
                .filter(this::newlyWants)
                .forEach(this::dependencies);
        return gaps;
    }

    /** The fields that neither side names. */
    private void otherFields(Set<String> named) {
        List<String> patterns = Members.patterns(want);
        for (String pattern : patterns) {
            Shape known = Shape.of(have.schemas().stream()
                    .flatMap(schema -> Members.patterns(schema).contains(pattern)
                            ? Stream.of(schema.child("patternProperties").child(pattern))
                            : rest(schema, List.of())));
            field(
                    "*",
                    known,
                    want.child("patternProperties").child(pattern),
                    PatternSamples.of(pattern).toList());
        }
        Members.ofOtherFields(want, Members.Reading.AS_WANTED)
                .ifPresent(wanted -> field(
                        "*",
                        Shape.of(have.schemas().stream().flatMap(schema -> rest(schema, patterns))),
                        wanted,
                        Stream.concat(
                                        UNLISTED_NAMES.stream(),
                                        have.schemas().stream()
                                                .flatMap(schema -> Members.patterns(schema).stream())
                                                .flatMap(PatternSamples::of))
                                .filter(name -> !named.contains(name))
                                .toList()));
    }

    /** What a schema says of unnamed fields, provided they match none of its patterns. */
    private static Stream<Place> rest(Place schema, List<String> unmatched) {
        return unmatched.containsAll(Members.patterns(schema))
                ? Members.ofOtherFields(schema, Members.Reading.AS_KNOWN).stream()
                : Stream.empty();
    }

    private void field(String key, Shape known, Place wanted, List<String> namesToTry) {
        prover.gapsInside(known, wanted)
                .forEach(gap -> gaps.add(gap.under(
                        key,
                        value -> namesToTry.stream()
                                .flatMap(name -> objectsWith(name, value))
                                .filter(object -> have.accepts(object, prover.deadline)
                                        && !JsonSchema.accepts(want, object, prover.deadline))
                                .findFirst())));
    }

    private Stream<JsonNode> objectsWith(String name, JsonNode value) {
        return prover.samples.object(have, 0).stream().map(object -> object.<JsonNode>set(name, value));
    }

    private void dependencies(String keyword) {
        want.keyword(keyword).properties().forEach(dependency -> {
            String name = dependency.getKey();
            Shape trigger = have.field(name, prover.deadline);
            boolean met = dependency.getValue().isArray()
                    ? dependency.getValue().valueStream().map(JsonNode::asText).allMatch(have.required()::contains)
                    : prover.gaps(have, want.child(keyword).child(name)).isEmpty();
            if (!met && !trigger.kinds().isEmpty()) {
                gap(
                        "asks for more where the field " + Json.write(name) + " is present",
                        prover.samples.of(trigger).limit(1).flatMap(value -> objectsWith(name, value)));
            }
        });
    }
}
